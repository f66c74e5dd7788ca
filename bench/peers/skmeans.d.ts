declare module "skmeans" {
  export default function skmeans(
    points: number[][],
    k: number,
    start: number[][],
  ): { centroids: number[][] };
}
