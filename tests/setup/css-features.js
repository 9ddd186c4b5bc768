// Lists the features that a style sheet relies on, by their paths in MDN's compatibility data.
import { parse, walk } from "css-tree";

/** MDN lists these units by family. */
const FAMILIES_OF_UNITS = {
  dv: "viewport_percentage_units_dynamic",
  lv: "viewport_percentage_units_large",
  sv: "viewport_percentage_units_small",
  cq: "container_query_length_units",
};

/** The path of the nearest entry called `name` under `node`, as a list of one or none. */
function find(name, path, node) {
  const queue = [[path, node]];
  for (const [at, entry] of queue) {
    if (entry[name]?.__compat) return [`${at}.${name}`];
    for (const key in entry) if (key !== "__compat") queue.push([`${at}.${key}`, entry[key]]);
  }
  return [];
}

/** Those of a keyword, function or unit. MDN has no entry for one that is as old as its property. */
function featuresOfValue(node, property, { css }) {
  const ofProperty = (name) => find(name, `css.properties.${property}`, css.properties[property] ?? {});
  switch (node.type) {
    case "Identifier":
      return [...ofProperty(node.name), ...find(node.name, "css.types.global_keywords", css.types.global_keywords)];
    case "Function":
      return [...ofProperty(node.name), ...find(node.name, "css.types", css.types)].slice(0, 1);
    case "Dimension":
      return find(FAMILIES_OF_UNITS[node.unit.slice(0, 2)] ?? node.unit, "css.types.length", css.types.length);
    case "Operator":
      return property === "content" && node.value === "/" ? ofProperty("alt_text") : [];
    default:
      return [];
  }
}

/** Those of one node of the syntax tree. `within` holds the nodes around it. */
function featuresOfNode(node, within, data) {
  switch (node.type) {
    case "Atrule":
      return [`css.at-rules.${node.name}`];
    case "Feature":
      return [`css.at-rules.media.${node.name.replace(/^(min|max)-/, "")}`];
    case "FeatureRange":
      return ["css.at-rules.media.range_syntax"];
    case "PseudoClassSelector":
    case "PseudoElementSelector":
      return [`css.selectors.${node.name}`];
    case "Nth":
      return node.selector ? ["css.selectors.nth-child.of_syntax"] : [];
    case "Rule":
      return within.rule ? ["css.selectors.nesting"] : [];
    case "Declaration":
      return [`css.properties.${node.property.startsWith("--") ? "custom-property" : node.property}`];
    default:
      return within.declaration ? featuresOfValue(node, within.declaration.property, data) : [];
  }
}

/** A feature does not count inside an `@supports` rule that asks for it. */
export function featuresOf(css, data) {
  const onParseError = (error) => {
    throw error;
  };
  const features = new Set();
  const askedFor = [];
  walk(parse(css, { parseCustomProperty: true, onParseError }), {
    enter(node) {
      if (node.type === "Atrule") askedFor.push([]);
      for (const feature of featuresOfNode(node, this, data)) {
        if (this.atrulePrelude && this.atrule.name === "supports") askedFor.at(-1).push(feature);
        else if (!askedFor.flat().includes(feature)) features.add(feature);
      }
    },
    leave(node) {
      if (node.type === "Atrule") askedFor.pop();
    },
  });
  return [...features];
}
