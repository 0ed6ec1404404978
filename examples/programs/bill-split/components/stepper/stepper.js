Component({
  properties: { value: Number, least: Number },

  methods: {
    step({ currentTarget }) {
      this.triggerEvent('change', { value: this.data.value + currentTarget.dataset.step });
    },
  },
});
