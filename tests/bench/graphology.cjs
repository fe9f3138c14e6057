// usage: node graphology.cjs GRAPH.mtx ITERATIONS LAYOUT.csv
// Runs graphology's ForceAtlas2 and prints the seconds that an iteration took, without its set-up.
const fs = require("fs");
const { UndirectedGraph } = require("graphology");
const forceAtlas2 = require("graphology-layout-forceatlas2");

const [input, iterations, output] = process.argv.slice(2);
const [sizes, ...edges] = fs
  .readFileSync(input, "utf8")
  .split("\n")
  .filter((line) => line && !line.startsWith("%"))
  .map((line) => line.trim().split(/\s+/));

const graph = new UndirectedGraph();
const count = Number(sizes[0]);
for (let id = 1; id <= count; ++id) {
  graph.addNode(id, { x: count * (Math.random() - 0.5), y: count * (Math.random() - 0.5) });
}
for (const [from, to] of edges) graph.mergeEdge(from, to);

/** @type {(steps: number) => number} */
const secondsFor = (steps) => {
  const settings = { barnesHutOptimize: true, barnesHutTheta: 1.2, scalingRatio: 2 };
  const start = performance.now();
  forceAtlas2.assign(graph, { iterations: steps, settings });
  return (performance.now() - start) / 1000;
};
secondsFor(1); // lets the compiler warm up
const setUpAndOne = secondsFor(1);
console.log((secondsFor(Number(iterations) + 1) - setUpAndOne) / Number(iterations));
const rows = graph.mapNodes((id, { x, y }) => `${id},${x},${y}\n`);
fs.writeFileSync(output, "id,x,y\n" + rows.join(""));
