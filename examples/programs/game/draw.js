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

function drawText(context, text, y, size) {
  context.fillStyle = '#ffffff';
  context.font = `${size}px sans-serif`;
  context.textAlign = 'center';
  context.fillText(text, context.canvas.width / 2, y);
}

function draw(context, round, best) {
  const { width, height, basket } = round;
  const sky = context.createLinearGradient(0, 0, 0, height);

  sky.addColorStop(0, '#141a3c');
  sky.addColorStop(1, '#4b3a82');
  context.fillStyle = sky;
  context.fillRect(0, 0, width, height);

  drawStar(context, round.star);
  context.fillStyle = '#7fe0c3';
  context.fillRect(basket.x - basket.width / 2, basket.y, basket.width, 14);

  drawText(context, String(round.score), 110, 48);
  drawText(context, `Lives ${round.lives} · Best ${best}`, 140, 16);
  drawText(context, 'Sample game: drag to catch the stars', height - 36, 14);

  if (round.lives === 0) drawText(context, 'Tap to play again', height / 2, 24);
}

module.exports = { draw };
