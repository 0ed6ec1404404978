Page({
  data: { strokes: 0, isLarge: false, reference: '', problem: '' },

  onReady() {
    this.pad = wx.createExternalElementContext('pad');
  },

  onStroke({ detail }) {
    this.setData({ strokes: detail.strokes, problem: '' });
  },

  toggleSize() {
    this.setData({ isLarge: !this.data.isLarge });
  },

  clear() {
    this.pad.call({ action: 'clear', success: () => this.setData({ strokes: 0 }) });
  },

  confirm() {
    this.pad.call({
      action: 'confirm',
      success: ({ reference }) => this.setData({ reference }),
      fail: ({ errMsg }) => this.setData({ problem: errMsg.replace('call:fail', 'Not signed:') }),
    });
  },
});
