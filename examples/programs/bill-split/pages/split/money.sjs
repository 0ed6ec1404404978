export default {
  // Rounded up, so that the shares always cover the bill.
  share(bill, tip, people) {
    const cents = Math.round((Number(bill) || 0) * (100 + tip));

    return (Math.ceil(cents / people) / 100).toFixed(2);
  },
};
