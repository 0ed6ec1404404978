function createStar(width) {
  return { x: 24 + Math.random() * (width - 48), y: -16 };
}

function createRound(width, height) {
  const basket = { x: width / 2, y: height - 96, width: 96 };

  return { width, height, basket, star: createStar(width), score: 0, lives: 3 };
}

function advance(round, seconds) {
  const { star, basket } = round;

  if (round.lives === 0) return;

  if (round.caught) round.caught.age += seconds;

  star.y += (220 + round.score * 14) * seconds;
  if (star.y < basket.y) return;

  if (Math.abs(star.x - basket.x) <= basket.width / 2) {
    round.score += 1;
    round.caught = { ...star, age: 0 };
  } else {
    round.lives -= 1;
    wx.vibrateShort({ type: 'light' });
  }

  round.star = createStar(round.width);
}

module.exports = { advance, createRound };
