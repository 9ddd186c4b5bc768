// Runs a study and lists its results.
import init, { run } from "../polypath.js";

await init();
const { strategies } = run("japan", { set: { "tests.FIT.uptake": 0.7 } });

for (const { name, cost, qalys } of strategies) {
  const item = document.createElement("li");
  item.textContent = `${name}: ¥${Math.round(cost)}, ${qalys.toFixed(3)} QALYs`;
  document.querySelector("ul")?.append(item);
}
