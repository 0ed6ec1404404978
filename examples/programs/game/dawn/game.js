// A subpackage that is a folder, with a picture of its own.
const scene = require('../scene');

const hills = wx.createImage();

hills.onload = () => Object.assign(scene, { sky: ['#27407f', '#d9776a'], backdrop: hills });
hills.src = 'dawn/hills.svg';
