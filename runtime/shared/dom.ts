/** Strings become text nodes, so what a program or a user wrote never becomes markup. */
export function create<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className = '',
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);

  if (className) element.className = className;

  element.append(...children);

  return element;
}

export function createButton(className: string, label: string, press: () => void) {
  const button = create('button', className, label);

  button.addEventListener('click', press);

  return button;
}

export function createDialog(className: string, label: string, ...children: (Node | string)[]) {
  const dialog = create('div', className, ...children);

  dialog.role = 'dialog';
  dialog.ariaLabel = label;

  return dialog;
}
