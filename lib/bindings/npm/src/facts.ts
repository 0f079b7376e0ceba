// Reads the structs that describe a map.
import * as C from "./c.js";
import { OUT, c, heap } from "./runtime.js";
import type { Frame, Link, MapInfo, Section } from "./types.js";

export interface Facts {
  info: MapInfo;
  frame: Frame;
  doors: readonly string[];
  agents: readonly string[];
  links: readonly Link[];
  sections: readonly Section[];
}

function frozen<T>(value: T): T {
  if (typeof value === "object") Object.values(value as object).forEach(frozen);
  return Object.freeze(value);
}

function times<T>(length: number, read: (index: number) => T): T[] {
  return Array.from({ length }, (_, index) => read(index));
}

function readLink(map: number, index: number): Link {
  c.enlsvg_get_link(map, index, C.LinkInfo.write(heap, OUT));
  const { door, from, to, cost, oneWay, leftOut } = C.LinkInfo.read(heap, OUT);
  return {
    name: heap.text(c.enlsvg_door_name(map, door)),
    door,
    from,
    to,
    cost,
    oneWay: !!oneWay,
    leftOut: !!leftOut,
  };
}

function readSection(map: number, index: number): Section {
  c.enlsvg_get_section(map, index, C.SectionInfo.write(heap, OUT));
  const section = C.SectionInfo.read(heap, OUT);
  return {
    name: section.name,
    compressed: !!section.compressed,
    fileBytes: Number(section.fileBytes),
    decodedBytes: Number(section.decodedBytes),
  };
}

function readAgents(file: number, fileBytes: number): string[] {
  const names: string[] = [];
  while (!c.enlsvg_get_agent(file, fileBytes, names.length, OUT))
    names.push(heap.text(C.Agent.read(heap, OUT).name));
  return names;
}

export function readFacts(map: number, file: number, fileBytes: number): Facts {
  c.enlsvg_get_info(map, C.Info.write(heap, OUT));
  const { frame, doors, links, sections, ...info } = C.Info.read(heap, OUT);
  return frozen({
    info: {
      ...info,
      contentHash: info.contentHash.toString(16).padStart(16, "0"),
      diagonalGaps: info.diagonalGaps === C.GAPS_OPEN ? "open" : "closed",
      index: (["none", "labels", "landmarks"] as const)[info.index],
      agentShape: info.agentShape === C.AGENT_DISC ? "disc" : "square",
      blockedTiles: Number(info.blockedTiles),
      meshOnly: !!info.meshOnly,
      hasShapes: !!info.hasShapes,
    },
    frame,
    doors: times(doors, (door) => heap.text(c.enlsvg_door_name(map, door))),
    agents: readAgents(file, fileBytes),
    links: times(links, (link) => readLink(map, link)),
    sections: times(sections, (section) => readSection(map, section)),
  });
}
