import { eachSite, joinSites, keyOf, PLACE, type Sites } from "./sites.ts";

/** Distinct places for sites to choose from. The first are where the sites stand now, by slot. */
export class Shortlist {
  readonly places: Sites[] = [];
  /** The first so many are pinned. */
  readonly fixed: number;
  readonly standing: number[];
  private readonly seen = new Set<string>();

  constructor(sites: Sites, fixed: number) {
    this.fixed = fixed;
    for (const site of eachSite(sites)) {
      this.seen.add(keyOf(site));
      this.push(site.slice());
    }
    this.standing = [...this.places.keys()];
  }

  get length(): number {
    return this.places.length;
  }

  add(sites: Sites[]): this {
    const { seen } = this;
    for (const site of sites) if (seen.size < seen.add(keyOf(site)).size) this.push(site);
    return this;
  }

  sitesAt(places: number[]): Sites {
    return joinSites(places.map((place) => this.places[place]));
  }

  private push(site: Sites): void {
    site[PLACE] = this.places.push(site) - 1;
  }
}
