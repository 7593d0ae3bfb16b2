// Wires the page together. `run.js` steps a world, `hand.js` grabs and cuts, and `scenes/` builds what there is to see.
import { HawserError } from 'hawser';
import { WorldMeshes } from 'hawser/three';
import { EnergyPlot } from './energy-plot.js';
import { Feed } from './feed.js';
import { FileRun } from './file-run.js';
import { finishesOf } from './finishes.js';
import { Hand } from './hand.js';
import { Markers } from './markers.js';
import { Run } from './run.js';
import { SCENES } from './scenes/index.js';
import { Stage } from './stage.js';

/** The panel is redrawn this often, in milliseconds, and its times are means over that. */
const PANEL_PERIOD = 200;
const UNITS = { tension: 'N', pressure: 'N/m' };

const page = Object.fromEntries([...document.querySelectorAll('[id]')].map((element) => [element.id, element]));
const stage = openStage();
const markers = new Markers();
const hand = new Hand(stage, page, guard);
const panels = [new EnergyPlot(page.energy), new Feed(page.feed)];
stage.scene.add(markers.points);

let run;
let meshes;
let isPlaying = !matchMedia('(prefers-reduced-motion: reduce)').matches;
let lastFrame;
let tally = { frames: 0, physics: 0, elapsed: 0 };

function openStage() {
  try {
    return new Stage(page.stage);
  } catch (error) {
    complain('The playground needs WebGL 2, which this browser does not offer.');
    throw error;
  }
}

function complain(message) {
  page.problem.textContent = message;
  page.problem.hidden = !message;
}

/** A call that fails leaves the world as it was, so it is enough to stop and say why. */
function guard(action) {
  try {
    action();
  } catch (error) {
    if (!(error instanceof HawserError)) throw error;
    play(false);
    complain(error.message);
  }
}

function play(shouldPlay) {
  isPlaying = shouldPlay;
  page.play.textContent = isPlaying ? 'Pause' : 'Play';
  if (isPlaying) complain('');
  stage.invalidate();
}

function openScene() {
  const asked = location.hash.slice(1);
  const id = Object.hasOwn(SCENES, asked) ? asked : Object.keys(SCENES)[0];
  const scene = SCENES[id];
  page.formulation.value = '';
  page.friction.value = scene.friction;
  showFriction();
  present(scene, scene.view, `#${id}`);
  restart(scene);
}

/** A file that is at fault leaves the present scene on the stage. */
async function openFiles(chosen) {
  if (chosen.length === 0) return;
  const read = async (file) => [file.name, new Uint8Array(await file.arrayBuffer())];
  const files = new Map(await Promise.all([...chosen].map(read)));
  page.files.value = '';
  guard(() => {
    const opened = new FileRun(files);
    history.replaceState(null, '', location.pathname);
    present(opened.scene, opened.view());
    follow(opened);
  });
}

function present({ title, about, files }, view, hash) {
  for (const link of page.scenes.children) link.ariaCurrent = link.hash === hash ? 'page' : null;
  page.title.textContent = title;
  page.about.textContent = about;
  // A file has its own contact options.
  page.contact.hidden = Boolean(files);
  stage.frame(view);
}

function restart(scene = run.scene) {
  if (scene.files) follow(new FileRun(scene.files));
  else {
    const contact = { formulation: page.formulation.value, friction: page.friction.valueAsNumber };
    follow(new Run(scene, contact), { material: finishesOf(scene), planeSize: 20 * stage.size });
  }
}

function follow(next, looks) {
  complain('');
  run = next;
  meshes?.dispose();
  meshes = new WorldMeshes(run.world, { ...looks, sides: 20 });
  stage.scene.add(meshes.group);
  hand.follow(run, meshes);
  for (const panel of panels) panel.follow(run.world);
  stage.invalidate();
}

function showFriction() {
  page.mu.textContent = page.friction.valueAsNumber.toFixed(2);
}

function simulate(action) {
  const start = performance.now();
  guard(action);
  tally.physics += performance.now() - start;
  tally.frames++;
  stage.invalidate();
}

function drawPanel(contacts) {
  const { frames, physics, elapsed } = tally;
  tally = { frames: 0, physics: 0, elapsed: 0 };
  if (frames) page.physics.textContent = (physics / frames).toFixed(1);
  if (elapsed) page.frame.textContent = (elapsed / frames).toFixed(1);
  page.contacts.textContent = contacts.length;
  for (const panel of panels) panel.draw();

  const legend = meshes.legend();
  page.legend.hidden = !legend;
  if (!legend) return;
  page.low.textContent = +legend.low.toPrecision(2);
  page.high.textContent = `${+legend.high.toPrecision(3)} ${UNITS[meshes.colorBy]}`;
  page.scale.style.background = `linear-gradient(to right, ${legend.colors})`;
}

function frame(now) {
  requestAnimationFrame(frame);
  const elapsed = now - (lastFrame ?? now);
  lastFrame = now;
  if (isPlaying) {
    tally.elapsed += elapsed;
    simulate(() => run.advance(elapsed / 1000));
    if (run.isOver) play(false);
  }
  if (!stage.isStale) return;

  const contacts = run.world.contacts().filter(({ normalForce }) => normalForce > 0);
  markers.show(page.markers.checked ? contacts : [], stage.camera.position);
  meshes.colorBy = page.color.querySelector(':checked').value || null;
  meshes.update(run.blend);
  stage.draw();
  page.time.textContent = `${run.world.time.toFixed(2)} s`;
  if (!isPlaying || tally.elapsed >= PANEL_PERIOD) drawPanel(contacts);
}

for (const [id, { title }] of Object.entries(SCENES))
  page.scenes.append(Object.assign(document.createElement('a'), { href: `#${id}`, textContent: title }));

page.play.onclick = () => {
  if (run.isOver) guard(() => restart());
  play(!isPlaying);
};
page.step.onclick = () => {
  play(false);
  simulate(() => run.step());
};
page.reset.onclick = page.formulation.onchange = page.friction.onchange = () => guard(() => restart());
page.open.onclick = () => page.files.click();
page.files.onchange = () => openFiles(page.files.files);
page.friction.oninput = showFriction;
page.color.onchange = page.markers.onchange = () => stage.invalidate();
page.tool.onchange = ({ target }) => {
  hand.tool = target.value;
};

const [grab, cut] = page.tool.elements;
const SHORTCUTS = { ' ': page.play, '.': page.step, r: page.reset, g: grab, c: cut };
addEventListener('keydown', (event) => {
  const control = SHORTCUTS[event.key.toLowerCase()];
  const isTaken = event.target.matches(event.key === ' ' ? 'button, select, [type=checkbox]' : 'select');
  if (!control || isTaken || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  control.click();
});
addEventListener('hashchange', openScene);

play(isPlaying);
openScene();
requestAnimationFrame(frame);
