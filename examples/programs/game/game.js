const { draw, isOnBuyButton } = require('./draw');
const { buyLives } = require('./lib/store');
const { advance, createRound } = require('./round');
const scene = require('./scene');

const dawnScore = 3;

const canvas = wx.createCanvas();
const context = canvas.getContext('2d');
const chime = Object.assign(wx.createInnerAudioContext(), { src: 'sounds/catch.wav' });

let best = wx.getStorageSync('best') || 0;
let round = createRound(canvas.width, canvas.height);
let lastFrame = Date.now();
let isBuying = false;

function steer({ touches }) {
  round.basket.x = touches[0].clientX;
}

async function buy() {
  isBuying = true;

  try {
    const lives = await buyLives();

    round.lives += lives;
    wx.reportEvent('pay', { product: 'extra_lives', score: round.score });
    wx.showToast({ title: `${lives} more lives` });
  } catch (error) {
    wx.getRealtimeLogManager().warn('No lives were bought:', error.errMsg ?? error.message);

    // -2 means that the user gave up.
    if (error.errCode !== -2) wx.showToast({ title: error.errMsg ?? error.message, icon: 'none' });
  } finally {
    isBuying = false;
  }
}

function loadDawn() {
  const complete = () => Object.assign(scene, { notice: '' });

  wx.loadSubpackage({ name: 'dawn', complete }).onProgressUpdate(({ progress }) => {
    scene.notice = `Dawn is coming… ${progress}%`;
  });
}

function onCatch() {
  chime.play();

  if (round.score === 1) wx.loadSubpackage({ name: 'fireworks' });
  if (round.score === dawnScore) loadDawn();

  if (round.score > best) {
    best = round.score;
    wx.setStorageSync('best', best);
  }
}

function frame() {
  const now = Date.now();
  const { score, lives } = round;

  // Capped, so that time in the background does not make the star jump.
  if (!isBuying) advance(round, Math.min(now - lastFrame, 50) / 1000);
  if (round.score > score) onCatch();
  if (lives > 0 && round.lives === 0) wx.reportEvent('game_over', { score: round.score });

  lastFrame = now;
  draw(context, round, best);
  requestAnimationFrame(frame);
}

wx.onTouchMove(steer);

wx.onTouchStart((event) => {
  if (isBuying) return;
  if (isOnBuyButton(event.changedTouches[0])) return buy();
  if (round.lives === 0) round = createRound(canvas.width, canvas.height);

  steer(event);
});

wx.preDownloadSubpackage({ name: 'dawn' });
frame();
