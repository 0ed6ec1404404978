const { draw } = require('./draw');
const { advance, createRound } = require('./round');

const canvas = wx.createCanvas();
const context = canvas.getContext('2d');

let best = wx.getStorageSync('best') || 0;
let round = createRound(canvas.width, canvas.height);
let lastFrame = Date.now();

function steer({ touches }) {
  round.basket.x = touches[0].clientX;
}

wx.onTouchMove(steer);

wx.onTouchStart((event) => {
  if (round.lives === 0) round = createRound(canvas.width, canvas.height);
  steer(event);
});

function frame() {
  const now = Date.now();

  // Capped, so that time in the background does not make the star jump.
  advance(round, Math.min(now - lastFrame, 50) / 1000);
  lastFrame = now;

  if (round.score > best) {
    best = round.score;
    wx.setStorageSync('best', best);
  }

  draw(context, round, best);
  requestAnimationFrame(frame);
}

frame();
