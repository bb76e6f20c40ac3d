// Builds elements. A string only ever becomes a text node or an attribute, so the user's text stays text.
export type Child = Node | string | false | undefined;
type Attributes = Record<string, string | number | boolean | undefined>;

function build<Built extends Element>(element: Built, attributes: Attributes, children: Child[]): Built {
  for (const [name, value] of Object.entries(attributes))
    if (value !== undefined) element.setAttribute(name, String(value));
  return fill(element, ...children);
}

export function fill<Built extends Element>(element: Built, ...children: Child[]): Built {
  element.replaceChildren(...children.filter((child) => child !== false && child !== undefined));
  return element;
}

export function h<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  return build(document.createElement(tag), attributes, children);
}

export function svg<Tag extends keyof SVGElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): SVGElementTagNameMap[Tag] {
  return build(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);
}

export function button(text: string, onClick: () => void, attributes: Attributes = {}): HTMLButtonElement {
  const element = h('button', attributes, text);
  element.addEventListener('click', onClick);
  return element;
}

export function setIcon(element: HTMLButtonElement, icon: string, label: string): HTMLButtonElement {
  return build(element, { class: `icon codicon codicon-${icon}`, title: label, 'aria-label': label }, []);
}

export function iconButton(icon: string, label: string, onClick: () => void): HTMLButtonElement {
  return setIcon(button('', onClick), icon, label);
}

/** Handles these keys, and keeps them from VS Code and from scrolling the page. */
export function onKeys(element: HTMLElement, handlers: Partial<Record<string, (event: KeyboardEvent) => void>>): void {
  element.addEventListener('keydown', (event) => {
    const handler = handlers[event.key];
    if (!handler || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    event.stopPropagation();
    handler(event);
  });
}

/** Scrolls `box` alone. `scrollIntoView` would move the whole page too. */
export function scrollWithin(box: Element, target: Element | null | undefined): void {
  if (!target) return;
  const [outer, inner] = [box.getBoundingClientRect(), target.getBoundingClientRect()];
  // Room for a sticky header.
  const margin = 24;
  if (inner.top < outer.top + margin || inner.bottom > outer.top + box.clientHeight) {
    box.scrollTop += inner.top + inner.height / 2 - outer.top - box.clientHeight / 2;
  }
  if (inner.left < outer.left + margin || inner.right > outer.left + box.clientWidth) {
    box.scrollLeft += inner.left + inner.width / 2 - outer.left - box.clientWidth / 2;
  }
}

/** Points a composite widget's one tab stop at one of its items. */
export function setActive(widget: HTMLElement, item: Element | null | undefined): void {
  widget.querySelector('.active')?.classList.remove('active');
  item?.classList.add('active');
  if (item) widget.setAttribute('aria-activedescendant', item.id);
  else widget.removeAttribute('aria-activedescendant');
}
