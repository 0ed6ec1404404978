// The plug-in's storage is its own: the host cannot read it, nor the plug-in the host's.
const key = 'stamps';
const listeners = new Set();

const list = () => wx.getStorageSync(key) || [];

function save(stamps) {
  wx.setStorageSync(key, stamps);

  for (const listener of listeners) listener();

  return stamps.length;
}

module.exports = {
  list,
  listeners,
  add: (reason) => save([...list(), { reason, at: Date.now() }]),
  spend: (count) => save(list().slice(count)),
};
