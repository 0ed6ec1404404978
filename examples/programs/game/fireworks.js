// A subpackage that is one script.
const scene = require('./scene');

scene.celebrate = (context, { x, y, age }) => {
  context.fillStyle = `rgba(255, 212, 94, ${Math.max(0, 1 - age * 2)})`;

  for (let spark = 0; spark < 12; spark += 1) {
    const angle = (spark * Math.PI) / 6;

    context.fillRect(x + age * 140 * Math.sin(angle), y + age * 140 * Math.cos(angle), 4, 4);
  }
};
