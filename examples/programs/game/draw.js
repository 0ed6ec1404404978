const scene = require('./scene');

const buyButton = { x: 12, y: 60, width: 104, height: 36 };

function drawStar(context, { x, y }) {
  context.beginPath();

  for (let point = 0; point < 10; point += 1) {
    const radius = point % 2 === 0 ? 16 : 7;
    const angle = (point * Math.PI) / 5;

    context.lineTo(x + radius * Math.sin(angle), y - radius * Math.cos(angle));
  }

  context.fillStyle = '#ffd45e';
  context.fill();
}

function drawText(context, text, y, size, x = context.canvas.width / 2) {
  context.fillStyle = '#ffffff';
  context.font = `${size}px sans-serif`;
  context.textAlign = 'center';
  context.fillText(text, x, y);
}

function drawBuyButton(context) {
  const { x, y, width, height } = buyButton;

  context.fillStyle = '#ffffff33';
  context.fillRect(x, y, width, height);
  drawText(context, 'Buy 5 lives', y + 23, 15, x + width / 2);
}

function isOnBuyButton({ clientX, clientY }) {
  const { x, y, width, height } = buyButton;

  return clientX >= x && clientX <= x + width && clientY >= y && clientY <= y + height;
}

function draw(context, round, best) {
  const { width, height, basket } = round;
  const sky = context.createLinearGradient(0, 0, 0, height);

  sky.addColorStop(0, scene.sky[0]);
  sky.addColorStop(1, scene.sky[1]);
  context.fillStyle = sky;
  context.fillRect(0, 0, width, height);

  if (scene.backdrop) context.drawImage(scene.backdrop, 0, height - width / 2, width, width / 2);
  if (round.caught) scene.celebrate?.(context, round.caught);

  drawStar(context, round.star);
  context.fillStyle = '#7fe0c3';
  context.fillRect(basket.x - basket.width / 2, basket.y, basket.width, 14);

  drawText(context, String(round.score), 110, 48);
  drawText(context, `Lives ${round.lives} · Best ${best}`, 140, 16);
  drawBuyButton(context);
  drawText(context, scene.notice, 166, 14);
  drawText(context, 'Sample game: drag to catch the stars', height - 36, 14);

  if (round.lives === 0) drawText(context, 'Tap to play again', height / 2, 24);
}

module.exports = { draw, isOnBuyButton };
