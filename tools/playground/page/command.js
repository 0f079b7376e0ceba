// The command line that finds the page's path in the downloaded file.
/** @import { Route } from "./route.js" */
/** @import { Rect } from "./outline.js" */
/** @import { Scene } from "./scene.js" */

/** For a POSIX shell. @param {string} word */
const quoted = (word) => (/^[\w.,/-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`);

/** @param {Rect} rect */
const listed = ({ x, y, width, height }) => [x, y, width, height].join();

/** @param {Scene} scene @param {Route} route */
export function commandFor({ name, query, buildings, digs }, { start, goal, path }) {
  return [
    "enlsvg",
    "path",
    name.replace(/^-/, "./-"),
    ...[start.x, start.y, goal.x, goal.y].map(String),
    ...(path.partial ? ["--closest"] : []),
    ...query.closedDoors.flatMap((door) => ["--closed", door]),
    ...digs.flatMap((rect) => ["--dig", listed(rect)]),
    ...[...buildings.values()].flatMap((rect) => ["--obstacle", listed(rect)]),
  ]
    .map(quoted)
    .join(" ");
}
