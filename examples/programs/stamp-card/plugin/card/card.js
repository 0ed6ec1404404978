const stamps = require('../stamps');

Component({
  properties: {
    title: { type: String, value: 'Stamp card' },
    goal: { type: Number, value: 5 },
  },
  data: { count: 0 },

  lifetimes: {
    attached() {
      this.refresh = () => this.setData({ count: stamps.list().length });
      this.refresh();
      stamps.listeners.add(this.refresh);
    },

    detached() {
      stamps.listeners.delete(this.refresh);
    },
  },

  methods: {
    redeem() {
      stamps.spend(this.data.goal);
      this.triggerEvent('redeem', { stamps: this.data.goal });
    },
  },
});
