// Only compiled: the declarations must fit a strict program, and Phaser's own.
import { NavMap, type Path } from "enlsvg";
import { bake } from "enlsvg/bake";
import { bakeFile } from "enlsvg/compile";
import { inspect } from "enlsvg/inspect";
import { bakeTilemapLayer } from "enlsvg/phaser";

export async function use(
  layer: Phaser.Tilemaps.TilemapLayer,
  unit: Phaser.GameObjects.Sprite,
): Promise<Path> {
  using map: NavMap = await bakeTilemapLayer(layer, { isBlocked: (tile) => tile.properties.wall });
  await bakeTilemapLayer([layer, layer.tilemap.getObjectLayer("walls")], { outlines: "tiles" });
  await bakeFile("level.tmx", { agentRadius: "6px", rules: [{ layer: ["a", "b"] }] });
  await inspect(await bake({ tiles: new Uint8Array(4), width: 2, height: 2 }));
  const query = map.createQuery({ units: "source", obstacles: await map.createObstacles() });
  query.closedDoors = [0, "gate"];
  query.map.createQuery().map satisfies NavMap;
  // @ts-expect-error A point is not an array.
  query.findPath([0, 0], unit);
  return query.findPath(unit, unit.getCenter());
}
