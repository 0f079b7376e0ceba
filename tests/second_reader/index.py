"""The rules that hub labels and landmarks keep."""
from container import need
from search import distances, sample

LABEL_SLACK = 256


def skip_distances(graph, source):
    return distances([(0, source)], lambda vertex: (
        (edge.cost, edge.slots[-1] >> 1) for slot in (2 * vertex, 2 * vertex + 1) for edge in graph.skip_edges[slot]))


def check_walks(index, graph):
    firsts = index.first_label
    need(firsts[0] == 0 and firsts[-1] == index.label_count and firsts == sorted(set(firsts)), "bad first_label")
    for slot, edges in enumerate(graph.skip_edges):
        own, *others = index.labels[firsts[slot]:firsts[slot + 1]]
        need(own == (0, slot >> 1 << 9, 0), "a slot's first label is not its own")
        keys = [(key & 511, key >> 9) for _, key, _ in others]
        need(keys == sorted(set(keys)), "labels are out of order")
        for (total, _, following), (exit_number, hub) in zip(others, keys):
            need(1 <= exit_number <= len(edges), "a label's exit is out of range")
            slots, step = edges[exit_number - 1]
            need(firsts[slots[-1]] <= following < firsts[slots[-1] + 1], "a label's next is in the wrong slot")
            rest, key, _ = index.labels[following]
            need((rest + step, key >> 9) == (total, hub), "a label is not a walk to its hub")


def check_cover(index, space):
    def hubs(vertex):
        labels = index.labels[index.first_label[2 * vertex]:index.first_label[2 * vertex + 2]]
        return {key >> 9: total for total, key, _ in sorted(labels, reverse=True)}  # The cheapest stays.

    ends = {vertex: hubs(vertex) for vertex in sample(range(index.skip_vertex_count))}
    points = [space.mesh.vertices[vertex] for vertex in ends]
    for source, start in zip(ends, points):
        along_skip_edges = skip_distances(space.graph, source)
        for target, shortest in zip(ends, space.lengths(start, points)):
            if along_skip_edges.get(target) == shortest:
                sums = (ends[source][hub] + ends[target][hub] for hub in ends[source].keys() & ends[target].keys())
                need(any(abs(both - shortest) <= LABEL_SLACK for both in sums), "labels miss a shortest path")


def check_labels(index, space):
    need(index.skip_vertex_count == space.graph.section.skip_vertex_count, "LABL is for another graph")
    check_walks(index, space.graph)
    check_cover(index, space)


def check_landmarks(index, graph):
    need(index.skip_vertex_count == graph.section.skip_vertex_count and index.shift <= 47, "LMRK's header is amiss")
    unchecked = set(range(index.skip_vertex_count))
    while unchecked:
        part = skip_distances(graph, min(unchecked)).keys()
        unchecked -= part
        for column in range(16):
            values = {vertex: index.costs[vertex][column] for vertex in part}
            # The file does not name its landmarks, but each is at no cost from itself.
            candidates = (skip_distances(graph, vertex) for vertex in part if values[vertex] == 0)
            need(any(values == {vertex: total >> index.shift for vertex, total in costs.items()}
                     for costs in candidates), "a landmark's costs differ from their definition")
