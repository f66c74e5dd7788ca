/** Vite makes variables of a module's constants, and the engine's loops then look them up on each use. */
export const KEEP_CONSTANTS = { topLevelVar: false };
