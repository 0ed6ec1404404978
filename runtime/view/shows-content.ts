/** Whether any text, picture, control or coloured box of the page's own lies in sight. */
export function showsContent(
  root: ParentNode,
  viewport: Pick<Element, 'getBoundingClientRect'>,
  selector = 'wx-page, wx-page *',
): boolean {
  const area = viewport.getBoundingClientRect();

  const withPlugins = (element: Element) => [
    element,
    ...(element.shadowRoot?.querySelectorAll('*') ?? []),
  ];

  return [...root.querySelectorAll(selector)].flatMap(withPlugins).some((element) => {
    if (element.closest('.wx-missing')) return false;
    if (!isVisible(element)) return false;

    const { left, right, top, bottom, width, height } = element.getBoundingClientRect();
    const isInSight =
      right > area.left && left < area.right && bottom > area.top && top < area.bottom;
    const isBackdrop = width * height >= area.width * area.height * 0.8;

    if (!isInSight) return false;
    if (isDecorated(element)) return true;

    return (
      width * height > 0 &&
      (holdsContent(element) || (!isBackdrop && isPainted(getComputedStyle(element))))
    );
  });
}

/** As `checkVisibility`, which iOS has only from 17.4. */
function isVisible(element: Element): boolean {
  const isDrawn = element.getClientRects().length > 0;

  return isDrawn && getComputedStyle(element).visibility === 'visible' && !isTransparent(element);
}

function isTransparent(element: Element): boolean {
  const parent = element.parentElement ?? (element.parentNode as ShadowRoot | null)?.host;

  return getComputedStyle(element).opacity === '0' || (parent ? isTransparent(parent) : false);
}

function holdsContent(element: Element): boolean {
  if (element instanceof HTMLCanvasElement) return isDrawnOn(element);

  return (
    element.matches('img[src], svg, video, input, textarea, iframe') ||
    [...element.childNodes].some((child) => child instanceof Text && child.data.trim())
  );
}

function isPainted({ backgroundColor, backgroundImage }: CSSStyleDeclaration): boolean {
  return (
    !['rgba(0, 0, 0, 0)', 'rgb(255, 255, 255)'].includes(backgroundColor) ||
    /gradient|blob:|data:\w/.test(backgroundImage)
  );
}

function isDecorated(element: Element): boolean {
  return ['::before', '::after']
    .map((part) => getComputedStyle(element, part))
    .some(
      (style) => style.content !== 'none' && (/[^"\s]/.test(style.content) || isPainted(style)),
    );
}

function isDrawnOn(canvas: HTMLCanvasElement): boolean {
  const size = 128;
  const sample = new OffscreenCanvas(size, size).getContext('2d');

  if (!sample || canvas.width * canvas.height === 0) return false;

  sample.drawImage(canvas, 0, 0, size, size);

  return sample.getImageData(0, 0, size, size).data.some(Boolean);
}
