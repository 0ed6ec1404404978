App({
  globalData: { pickupPlace: '' },
});
