// Shows the frames that Python sends, and reports the pointer and the keys. It does no mathematics.

const KEYS = {
  ArrowLeft: [-1, 0, 0], ArrowRight: [1, 0, 0], ArrowDown: [0, -1, 0], ArrowUp: [0, 1, 0],
  PageDown: [0, 0, -1], PageUp: [0, 0, 1], Enter: [0, 0, 0], " ": [0, 0, 0],
};

function add(parent, tag, attributes = {}) {
  const child = parent.appendChild(document.createElementNS("http://www.w3.org/2000/svg", tag));
  for (const [name, value] of Object.entries(attributes)) child.setAttribute(name, value);
  return child;
}

function render({ model, el }) {
  el.classList.add("mr-canvas");
  el.innerHTML = `<div class="mr-main"><div class="mr-scenes"></div><div class="mr-readout"></div></div>
    <div class="mr-line"><span class="mr-note" role="status"></span><code></code><button>Copy code</button></div>`;
  const $ = (selector) => el.querySelector(selector);

  // One message is under way at a time. Meanwhile a newer position replaces an older one, and steps add up.
  const waiting = [];
  function next() {
    el.ariaBusy = waiting.length > 0;
    if (waiting.length) model.send(waiting.shift());
  }
  function report(message) {
    const last = waiting.at(-1);
    if (last?.handle === message.handle && last.scene === message.scene && !last.step === !message.step) {
      waiting.pop();
      if (last.step) message.step = message.step.map((a, k) => a + last.step[k]);
    }
    waiting.push(message);
    if (el.ariaBusy !== "true") next();
  }

  function makeHandle(svg, scene, handle, action) {
    const circle = add(svg.lastChild, "circle", { class: `mr-handle mr-${action}`, tabindex: 0, role: "button" });
    circle.dataset.handle = handle;
    if (action === "turn") svg.lastChild.prepend(circle);
    const pixel = (event) => {
      const box = svg.getBoundingClientRect(), scale = svg.viewBox.baseVal.width / box.width;
      return [(event.clientX - box.left) * scale, (event.clientY - box.top) * scale];
    };
    circle.onpointerdown = (down) => {
      if (down.button) return;
      down.preventDefault();
      circle.focus({ preventScroll: true });
      if (action === "pick") return report({ scene, handle });
      let from = pixel(down);
      const grip = [circle.cx.baseVal.value - from[0], circle.cy.baseVal.value - from[1]];
      const { width, height } = svg.viewBox.baseVal;
      circle.setPointerCapture(down.pointerId);
      circle.onpointermove = (event) => {
        const to = pixel(event);
        const at = [width, height].map((side, k) => Math.max(14, Math.min(side - 14, to[k] + grip[k])));
        const step = [(to[0] - from[0]) / 10, (from[1] - to[1]) / 10, 0];
        report(action === "turn" ? { scene, handle, step } : { scene, handle, at });
        from = to;
      };
    };
    circle.onlostpointercapture = () => (circle.onpointermove = null);
    circle.addEventListener("touchstart", (event) => event.preventDefault(), { passive: false }); // no scrolling
    return circle;
  }

  // JupyterLab takes the arrow keys before they reach their target, so listen above it.
  function onKey(event) {
    const handle = event.target.dataset?.handle;
    if (!handle || !el.contains(event.target) || !KEYS[event.key]) return;
    if (event.shiftKey || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    event.stopPropagation();
    const scene = [...$(".mr-scenes").children].indexOf(event.target.ownerSVGElement);
    report({ scene, handle, step: KEYS[event.key] });
  }

  function drawScene({ size, svg: marks, handles }, i) {
    const svg = $(".mr-scenes").children[i] ?? add($(".mr-scenes"), "svg");
    if (!svg.firstChild) add(svg, "g", { "aria-hidden": true }), add(svg, "g");
    svg.setAttribute("viewBox", `0 0 ${size[0]} ${size[1]}`);
    svg.firstChild.innerHTML = marks;
    for (const circle of [...svg.lastChild.children]) if (!handles[circle.dataset.handle]) circle.remove();
    for (const [handle, { at, radius, name, action }] of Object.entries(handles)) {
      const circle = svg.querySelector(`[data-handle="${handle}"]`) ?? makeHandle(svg, i, handle, action);
      const attributes = { cx: at[0], cy: at[1], r: radius, "aria-label": name };
      for (const [key, value] of Object.entries(attributes)) circle.setAttribute(key, value);
    }
  }

  // Long fractions get smaller type. The list stays where it was, as far as the chosen row stays in sight.
  function fitTables(scrolled) {
    for (const box of el.querySelectorAll(".mr-table")) {
      box.style.fontSize = "";
      const room = box.clientWidth / box.scrollWidth;
      if (room < 1) box.style.fontSize = `${Math.max(0.7, room - 0.02)}em`;
    }
    const list = $(".mr-list"), row = $('[aria-selected="true"]');
    if (!row) return;
    const least = row.offsetTop + row.offsetHeight - list.clientHeight;
    list.scrollTop = Math.max(least, Math.min(scrolled, row.offsetTop - row.offsetHeight));
  }

  function draw() {
    const { scenes, readout, wide, code, note } = model.get("frame");
    el.classList.toggle("mr-wide", wide);
    while ($(".mr-scenes").children.length > scenes.length) $(".mr-scenes").lastChild.remove();
    scenes.forEach(drawScene);
    const scrolled = $(".mr-list")?.scrollTop ?? 0;
    $(".mr-readout").innerHTML = readout;
    fitTables(scrolled);
    $("code").textContent = code;
    $(".mr-note").textContent = $(".mr-note").title = note;
    $("button").textContent = "Copy code";
  }

  $(".mr-readout").onclick = (event) => {
    const handle = event.target.closest("[data-pick]")?.dataset.pick;
    if (handle) report({ handle });
  };
  $("button").onclick = async () => {
    try {
      await navigator.clipboard.writeText($("code").textContent);
      $("button").textContent = "Copied";
    } catch { // no clipboard on a plain http page: select the line instead
      getSelection().selectAllChildren($("code"));
    }
  };
  window.addEventListener("keydown", onKey, true);
  model.on("msg:custom", next);
  model.on("change:frame", draw);
  draw();
  const resized = new ResizeObserver(() => fitTables(0));
  resized.observe(el);
  return () => {
    window.removeEventListener("keydown", onKey, true);
    resized.disconnect();
  };
}

export default { render };
