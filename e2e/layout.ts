import type { Page } from "@playwright/test";

/** Names the controls that lie over each other, or that are cut off where no scrolling reaches them. */
export function layoutFaults(page: Page): Promise<string[]> {
  return page.evaluate(() => {
    const slackPx = 2;
    const axes = [
      { overflow: "overflowX", start: "left", end: "right" },
      { overflow: "overflowY", start: "top", end: "bottom" },
    ] as const;
    const nameOf = (element: Element) => element.ariaLabel ?? (element.textContent || element.outerHTML);
    const faults: string[] = [];

    /** What is left of a control inside all that surrounds it. */
    function visibleBox(control: Element) {
      const box = control.getBoundingClientRect().toJSON();
      for (const { overflow, start, end } of axes) {
        let isReachable = false;
        for (let outer = control.parentElement; outer; outer = outer.parentElement) {
          const style = getComputedStyle(outer);
          if (style[overflow] === "visible" && outer !== document.body) continue;
          const edge = outer.getBoundingClientRect();
          isReachable ||= /auto|scroll/.test(style[overflow]) || style.textOverflow === "ellipsis";
          const isCut = box[start] < edge[start] - slackPx || box[end] > edge[end] + slackPx;
          if (isCut && !isReachable) faults.push(`cut off: ${nameOf(control)}`);
          box[start] = Math.max(box[start], edge[start]);
          box[end] = Math.min(box[end], edge[end]);
        }
      }
      return box;
    }

    const scope = document.querySelector("[role=dialog], [role=menu]") ?? document;
    const controls = [...scope.querySelectorAll("button, input, select, textarea, h1, .shell-status")]
      .filter((control) => control.getBoundingClientRect().width > slackPx)
      .map((control) => ({ control, box: visibleBox(control) }));
    for (const [index, a] of controls.entries()) {
      for (const b of controls.slice(index + 1)) {
        const overlaps = axes.every(
          ({ start, end }) =>
            Math.min(a.box[end], b.box[end]) - Math.max(a.box[start], b.box[start]) > slackPx,
        );
        if (overlaps && !a.control.contains(b.control))
          faults.push(`overlap: ${nameOf(a.control)} and ${nameOf(b.control)}`);
      }
    }
    if (document.documentElement.scrollWidth > innerWidth) faults.push("the page scrolls sideways");
    return faults;
  });
}
