// Brings the page to life, and keeps it in step with the address.

/** A link that makes some choices. Inside a notebook's frame, its address would load the notebook. */
function choiceLink(text, choices) {
  const link = element("a", { href: address.link(choices) }, text);
  link.onclick = (event) => {
    if (!event.ctrlKey && !event.metaKey && !event.shiftKey) {
      event.preventDefault();
      address.go(choices);
    }
  };
  return link;
}

/** For each kind of figure: from its element and the bars around it, to what makes its chart. */
const CHARTS = {
  barcode: (_, bars) => bound(new BarcodeChart(bars)),
  diagram: (holder, bars) => bound(new DiagramChart(bars, holder)),
  cloud: (holder, bars) => bound(new SceneChart(dataOf(holder), bars)),
  betti: (holder, bars) => constant(bettiChart(bars, Number(holder.dataset.dimension))),
};

const bound = (maker) => (width, turn) => maker.chart(width, turn);
const constant = (chart) => () => chart;

/** Ties the list of a cloud's bars, and the sentences on the chosen one, to the address. */
function linkList(card, bars) {
  const list = card.querySelector("select");
  const other = new Option();
  address.defaults.bar = list.value;
  list.onchange = () => address.go({ bar: list.value });
  card.update = () => {
    const wanted = address.get("bar");
    const bar = bars.numbered(wanted);
    other.remove();
    if (![...list.options].some((option) => option.value === wanted)) {
      other.value = wanted;
      other.text = bar ? bars.title(bar) : `Bar ${shortened(wanted, 20)}`;
      other.dataset.place = bar ? card.dataset[bar.dimension ? "hole" : "piece"].replace("#", wanted) : "This page does not have that bar.";
      list.append(other);
    }
    list.value = wanted;
    card.querySelector(".place").textContent = list.selectedOptions[0].dataset.place;
  };
  card.update();
  // On a narrow screen the card lies below the figure, out of sight.
  card.closest(".bars").addEventListener("choose", ({ detail }) => {
    if (detail.byPointer && detail.bar) {
      card.scrollIntoView({ block: "nearest", behavior: "smooth" });
    }
  });
}

/** Lets a table be sorted, and the rows of the density's features be chosen. */
function linkTable(card) {
  const table = new Table(card.querySelector("table"), (order) => {
    table.order = order;
    table.show(table.sorted(table.rows));
  });
  const features = table.rows.filter((row) => row.dataset.feature);
  for (const { cells: [cell], dataset: { feature } } of features) {
    cell.replaceChildren(choiceLink(cell.textContent, { feature }));
  }
  table.show(table.rows);
  card.update = () => {
    for (const row of features) {
      const [chosen, scroll] = [address.get("feature") === row.dataset.feature, card.querySelector(".scroll")];
      if (chosen && !row.ariaCurrent && !row.contains(document.activeElement)) {
        scroll.scrollTop = row.offsetTop - scroll.clientHeight / 2;
      }
      row.ariaCurrent = chosen ? "true" : null;
    }
  };
  card.update();
}

/** A chart whose features of the density tell what their rows of the table do. */
function withTips(chart, root) {
  for (const target of chart.targets.filter(({ choice }) => choice?.feature)) {
    target.tip = () => {
      const [name, ...cells] = root.querySelector(`[data-feature="${target.choice.feature}"]`).cells;
      return `${capitalised(name.textContent)}: ${cells.map((cell) => `${cell.dataset.label} ${cell.textContent}`).join("; ")}.`;
    };
  }
  return chart;
}

/** Starts the figures, lists and tables within an element. */
function activate(root) {
  address.defaults = {};
  const holder = root.querySelector(".bars");
  const bars = holder && new Bars(dataOf(holder));
  root.querySelectorAll(".where").forEach((card) => linkList(card, bars));
  root.querySelectorAll(".features").forEach(linkTable);
  const seen = new Map();
  for (const figure of root.querySelectorAll("figure")) {
    const { chart } = figure.dataset;
    seen.set(chart, (seen.get(chart) ?? 0) + 1);
    const name = (bars?.ofGroups ? "groups-" : "") + chart + (seen.get(chart) > 1 ? `-${seen.get(chart)}` : "");
    new Figure(figure, name, CHARTS[chart]?.(figure, bars) ?? constant(withTips(dataOf(figure), root)));
  }
}

const address = new Address(async () => {
  await groups?.update();
  document.querySelectorAll(".where, .features").forEach((card) => card.update?.());
  document.querySelectorAll("figure").forEach((holder) => holder.figure?.draw());
});
const groups = document.querySelector(".card.groups") && new Groups(document.querySelector(".card.groups"));
activate(document.querySelector("main"));
groups?.update();
