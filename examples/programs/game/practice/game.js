// An independent subpackage: a link to /practice/ starts it without the main package. It uses WebGL.
const canvas = wx.createCanvas();
const gl = canvas.getContext('webgl');
const program = gl.createProgram();

function attach(type, source) {
  const shader = gl.createShader(type);

  gl.shaderSource(shader, source);
  gl.compileShader(shader);
  gl.attachShader(program, shader);
}

attach(
  gl.VERTEX_SHADER,
  'attribute vec2 place; void main() { gl_Position = vec4(place, 0, 1); gl_PointSize = 60.0; }',
);
attach(
  gl.FRAGMENT_SHADER,
  'void main() { if (length(gl_PointCoord - 0.5) > 0.5) discard; gl_FragColor = vec4(1, 0.83, 0.37, 1); }',
);
gl.linkProgram(program);
// biome-ignore lint/correctness/useHookAtTopLevel: this is WebGL, not React.
gl.useProgram(program);

let target = { x: canvas.width / 2, y: canvas.height / 2 };
let hits = 0;

function draw() {
  gl.clearColor(0.08, 0.1, 0.24, 1);
  gl.clear(gl.COLOR_BUFFER_BIT);
  gl.vertexAttrib2f(0, (2 * target.x) / canvas.width - 1, 1 - (2 * target.y) / canvas.height);
  gl.drawArrays(gl.POINTS, 0, 1);
}

wx.onTouchStart(({ touches: [{ clientX, clientY }] }) => {
  if (Math.hypot(clientX - target.x, clientY - target.y) > 40) return;

  hits += 1;
  target = { x: 40 + Math.random() * (canvas.width - 80), y: 140 + Math.random() * 300 };
  wx.showToast({ title: `Hits: ${hits}`, icon: 'none' });
  draw();
});

wx.showToast({ title: 'Sample practice: tap the moon', icon: 'none' });
draw();
