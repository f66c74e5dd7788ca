export const RECIPE_VERSION = 1;
export const MAX_K = 1000;
export const MAX_SEED = 2 ** 32 - 1;
export const MAX_EFFORT = 64;

export const MEASURES = ["euclidean", "great-circle"] as const;
export const DISTANCES = [...MEASURES, "both"] as const;
export const INITS = ["search", "kmeans++", "random"] as const;
export const STOP_RULES = ["max", "mean", "total"] as const;
export const PERIODS = ["year", "month", "week", "weekday", "hour"] as const;

export type Measure = (typeof MEASURES)[number];
export type Period = (typeof PERIODS)[number];
