export { NavMap } from "./map.js";
export { Obstacles } from "./obstacles.js";
export { Query, type QueryOptions } from "./query.js";
export { init, initExtras, memoryInUse } from "./runtime.js";
export { EnlsvgError } from "./status.js";
export type { Fault, Status } from "./status.js";
export type * from "./types.js";
