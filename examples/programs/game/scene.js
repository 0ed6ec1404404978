// What the subpackages add to, once they are loaded.
module.exports = { sky: ['#141a3c', '#4b3a82'], backdrop: null, celebrate: null, notice: '' };
