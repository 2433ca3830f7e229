// Functions that JavaScript supplies. A declaration is imported from the module that bears its file's name.

/** See `clearanceTest` in nodes/poisson-disc.ts. */
export declare function clearanceAt(x: f64, y: f64, z: f64, step: f64, least: f64): f64;
