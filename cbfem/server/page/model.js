// The 3D model. It is drawn only when something changes, so that an idle page costs nothing.
import { OrbitControls, THREE } from "nicegui-scene";

const unpacked = (text, Type) => new Type(Uint8Array.from(atob(text), (c) => c.charCodeAt(0)).buffer);

export default {
  template: "<div><canvas></canvas></div>",
  props: { model: Object, lit: Array, below: Boolean },
  mounted() {
    try {
      this.renderer = new THREE.WebGLRenderer({ canvas: this.$el.firstChild, antialias: true, alpha: true });
    } catch {
      this.$el.textContent = "This browser cannot show 3D.";
      return;
    }
    this.camera = new THREE.PerspectiveCamera(20, 1, 0.1, 100);
    const lamp = new THREE.DirectionalLight(0xffffff, 1.9);
    lamp.position.set(-1, 3, 1);
    this.camera.add(lamp);
    this.mesh = new THREE.Mesh(new THREE.BufferGeometry(), []);
    this.scene = new THREE.Scene().add(this.camera, this.mesh, new THREE.AmbientLight(0xffffff, 1.3));
    const paint = (settings) => new THREE.MeshLambertMaterial({ flatShading: true, ...settings });
    this.paints = {
      plain: paint({ map: new THREE.Texture() }),
      lit: paint({ color: 0xff7a00 }),
      ghost: paint({ color: 0xb8c0c8, transparent: true, opacity: 0.25, depthWrite: false }),
    };
    this.controls = new OrbitControls(this.camera, this.renderer.domElement);
    this.controls.addEventListener("change", this.draw);
    this.observer = new ResizeObserver(this.draw);
    this.observer.observe(this.$el);
    this.look();
    this.build();
  },
  beforeUnmount() {
    this.observer?.disconnect();
  },
  watch: {
    "model.id": "build",
    lit: "colour",
    below: "look",
  },
  methods: {
    look() {
      if (!this.renderer) return;
      this.camera.position.set(0, this.below ? -4.3 : 2.5, this.below ? 3.6 : 5);
      this.controls.target.set(0, 0, 0);
      this.controls.update();
    },
    build() {
      if (!this.renderer || !this.model) return;
      const { points, shades, triangles, palette, parts } = this.model;
      const geometry = new THREE.BufferGeometry();
      geometry.setAttribute("position", new THREE.BufferAttribute(unpacked(points, Float32Array), 3));
      geometry.setAttribute("uv", new THREE.BufferAttribute(unpacked(shades, Float32Array), 2));
      geometry.setIndex(new THREE.BufferAttribute(unpacked(triangles, Uint32Array), 1));
      parts.forEach(([, start, count], index) => geometry.addGroup(start, count, index));
      this.mesh.geometry.dispose();
      this.mesh.geometry = geometry;
      const colours = unpacked(palette, Uint8Array);
      const map = new THREE.DataTexture(colours, colours.length / 4, 1);
      Object.assign(map, { colorSpace: THREE.SRGBColorSpace, needsUpdate: true });
      this.paints.plain.map.dispose();
      this.paints.plain.map = map;
      this.colour();
    },
    colour() {
      if (!this.renderer || !this.model) return;
      const { plain, lit, ghost } = this.paints;
      const chosen = new Set(this.lit);
      const ofChosen = this.model.has_field ? plain : lit;
      this.mesh.material = this.model.parts.map(([name]) => (!chosen.size ? plain : chosen.has(name) ? ofChosen : ghost));
      this.draw();
    },
    draw() {
      this.frame ||= requestAnimationFrame(() => {
        this.frame = 0;
        const { clientWidth: width, clientHeight: height } = this.$el;
        if (!width || !height) return;
        const ratio = window.devicePixelRatio;
        const canvas = this.renderer.domElement;
        if (canvas.width !== Math.floor(width * ratio) || canvas.height !== Math.floor(height * ratio)) {
          this.renderer.setDrawingBufferSize(width, height, ratio);
        }
        this.camera.aspect = width / height;
        this.camera.zoom = Math.min(1, this.camera.aspect);
        this.camera.updateProjectionMatrix();
        this.renderer.render(this.scene, this.camera);
      });
    },
  },
};
