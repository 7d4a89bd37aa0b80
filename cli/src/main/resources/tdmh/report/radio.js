// Prices each node's radio time by the profile in the form, as RadioUse and RadioProfile do.
(() => {
  "use strict";
  const form = document.getElementById("radio");
  const fixed = (value, decimals) => (Number.isFinite(value) ? value.toFixed(decimals) : "-");

  function update() {
    const value = (name) => (form.checkValidity() ? form.elements[name].valueAsNumber : NaN);
    const [txMa, rxMa, sleepMa, wakeUs, batteryMah] = ["txMa", "rxMa", "sleepMa", "wakeUs", "batteryMah"].map(value);
    let shortest = {days: Infinity, node: ""};
    for (const cell of document.querySelectorAll("[data-use]")) {
      const [tx, listen, wakesPerSecond] = cell.dataset.use.split(" ").map(Number);
      const rx = Math.min(1 - tx, listen + (wakesPerSecond * wakeUs) / 1e6);
      const meanMa = txMa * tx + rxMa * rx + sleepMa * (1 - tx - rx);
      const {battery} = cell.dataset;
      const mains = battery === "mains";
      const days = mains ? Infinity : (battery ? Number(battery) : batteryMah) / meanMa / 24;
      const cells = cell.parentNode.cells;
      [`${fixed(100 * (tx + rx), 2)}%`, fixed(meanMa, 3), mains ? "mains" : fixed(days, 1)].forEach((text, column) => {
        cells[cell.cellIndex + column].firstChild.textContent = text;
      });
      if (days < shortest.days) shortest = {days, node: `node ${cells[0].textContent}`};
    }
    const [figure, remark] = document.querySelectorAll("#battery dd");
    figure.textContent = shortest.node ? `${fixed(shortest.days, 1)} days` : "-";
    remark.textContent = shortest.node;
  }

  form.addEventListener("input", update);
  form.addEventListener("reset", () => setTimeout(update));
  form.addEventListener("submit", (event) => event.preventDefault());
})();
