import sharp from 'sharp';

/** The colour that the screen shows at a point, as `r,g,b`. */
export async function colourAt(page, x: number, y: number): Promise<string> {
  const picture = await page.screenshot({ clip: { x, y, width: 1, height: 1 } });

  return (await sharp(picture).removeAlpha().raw().toBuffer()).join();
}
