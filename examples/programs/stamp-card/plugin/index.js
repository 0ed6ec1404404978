const stamps = require('./stamps');

module.exports = { addStamp: stamps.add };
