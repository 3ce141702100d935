/** The drawing as a file of its own, with the present theme's colours written in. */
export function standalone(svg: SVGSVGElement, size: { width: number; height: number }): string {
  const probe = document.body.appendChild(document.createElement("span"));
  const colours = new Map<string, string>();
  const resolve = (token: string): string => {
    probe.style.color = token;
    if (!colours.has(token)) colours.set(token, getComputedStyle(probe).color);
    return colours.get(token) ?? "";
  };
  const copy = svg.cloneNode(true) as SVGSVGElement;
  for (const mark of copy.querySelectorAll("[data-screen-only]")) mark.remove();
  for (const [name, length] of Object.entries(size)) copy.setAttribute(name, String(length));
  copy.setAttribute("style", `font-family: system-ui, sans-serif; background: ${resolve("var(--bg)")}`);
  for (const element of copy.querySelectorAll("*")) {
    for (const name of ["fill", "stroke"]) {
      const value = element.getAttribute(name);
      if (value?.startsWith("var(")) element.setAttribute(name, resolve(value));
    }
  }
  probe.remove();
  return new XMLSerializer().serializeToString(copy);
}
