export type Child = Node | string | false | undefined | Child[];

type Attributes = Record<string, string | number | boolean | undefined | EventListener>;

function nodesOf(child: Child): (Node | string)[] {
  return Array.isArray(child) ? child.flatMap(nodesOf) : child ? [child] : [];
}

/**
 * Makes an element. A string becomes a text node, and this is the page's only way to make elements, so no name
 * from a user's file is ever read as markup. An attribute `--x` is a CSS variable, and `onx` a listener.
 */
export function h<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === 'function') element.addEventListener(name.slice(2), value);
    else if (name.startsWith('--')) element.style.setProperty(name, String(value));
    else if (value !== undefined && value !== false)
      element.setAttribute(name, value === true ? '' : String(value));
  }
  element.append(...nodesOf(children));
  return element;
}

export function fill(element: Element, ...children: Child[]): void {
  element.replaceChildren(...nodesOf(children));
}

/** Leaves an unchanged text alone, so that a screen reader does not say it again. */
export function setText(element: Element, text: string): void {
  if (element.textContent !== text) element.textContent = text;
}

export function joined(children: Child[], separator = ', '): Child[] {
  return children.filter(Boolean).flatMap((child, i) => (i === 0 ? [child] : [separator, child]));
}

/** Runs `redraw`, then gives the focus back to whatever now stands for the element that had it. */
export function keepingFocus(area: Element, redraw: () => void): void {
  const controls = () => [...area.querySelectorAll<HTMLElement>('a, button, input, select, summary')];
  const index = controls().findIndex((control) => control === document.activeElement);
  redraw();
  controls()[index]?.focus({ preventScroll: true });
}
