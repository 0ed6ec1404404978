/** A short WebM film of 300 by 150 pixels, in Base64. As a stream, it does not state its length. */
export function recordFilm(page) {
  return page.evaluate(async () => {
    const canvas = document.createElement('canvas');
    const recorder = new MediaRecorder(canvas.captureStream(), { mimeType: 'video/webm' });
    const painter = setInterval(() => canvas.getContext('2d').fillRect(0, 0, 9, 9), 10);
    const parts = [];

    recorder.ondataavailable = ({ data }) =>
      parts.push(data) >= 3 && data.size > 0 && recorder.state === 'recording' && recorder.stop();
    recorder.start(50);
    await new Promise((onstop) => Object.assign(recorder, { onstop }));
    clearInterval(painter);

    return new Uint8Array(await new Blob(parts).arrayBuffer()).toBase64();
  });
}
