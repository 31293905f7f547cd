import '@kitware/vtk.js/Rendering/OpenGL/Actor';
import '@kitware/vtk.js/Rendering/OpenGL/Camera';
import '@kitware/vtk.js/Rendering/OpenGL/PolyDataMapper';
import '@kitware/vtk.js/Rendering/OpenGL/Renderer';
import vtkDataArray from '@kitware/vtk.js/Common/Core/DataArray';
import vtkPolyData from '@kitware/vtk.js/Common/DataModel/PolyData';
import vtkActor from '@kitware/vtk.js/Rendering/Core/Actor';
import vtkLight from '@kitware/vtk.js/Rendering/Core/Light';
import vtkMapper from '@kitware/vtk.js/Rendering/Core/Mapper';
import vtkRenderer from '@kitware/vtk.js/Rendering/Core/Renderer';
import vtkRenderWindow from '@kitware/vtk.js/Rendering/Core/RenderWindow';
import vtkOpenGLRenderWindow from '@kitware/vtk.js/Rendering/OpenGL/RenderWindow';
import { plus } from '../../solver/base/vectors.ts';
import type { Camera } from '../../solver/results/picture/camera.ts';
import {
  channels,
  lights,
  type Geometry,
  type Layer,
  type Style,
} from '../../solver/results/picture/layers.ts';
import type { Scheme } from '../ui/theme.ts';
import { takenApart } from '../../solver/results/picture/painting.ts';
import { shaderReplacements } from './shaders.ts';

/** The only object that talks to vtk.js. It draws when it is told to, and at no other time. */
export interface Scene {
  draw(layers: readonly Layer[], camera: Camera, scheme: Scheme): void;
  /** A copy for a light ground, with `ratio` pixels for each of the camera's. Draw again after it. */
  capture(layers: readonly Layer[], camera: Camera, ratio: number): HTMLCanvasElement;
  dispose(): void;
}

/** The actor of one place in the list of layers, and what it was last given. */
interface Slot {
  readonly actor: vtkActor;
  readonly mapper: vtkMapper;
  geometry?: Geometry;
  shaderKey?: string;
}

/** VTK's list of cells has each cell's number of points before them. */
function cellList({ indices, points }: Geometry, size: number): Uint32Array {
  const count = indices?.length ?? points.length / 3;
  const cells = new Uint32Array(count + count / size);
  for (let k = 0, at = 0; k < count; k++) {
    if (k % size === 0) {
      cells[at++] = size;
    }
    cells[at++] = indices ? indices[k] : k;
  }
  return cells;
}

/** vtk.js packs every point that it is given, though an outline uses few of those of its skin. */
function withoutIdlePoints(geometry: Geometry): Geometry {
  const { points, indices, levels } = geometry;
  const isSparse = indices !== undefined && 3 * indices.length < points.length / 2;
  return isSparse && levels === undefined ? takenApart(geometry) : geometry;
}

function polyDataOf(geometry: Geometry): vtkPolyData {
  const { primitive, points, normals, levels } = geometry;
  const data = vtkPolyData.newInstance();
  data.getPoints().setData(points, 3);
  if (primitive === 'triangles') {
    data.getPolys().setData(cellList(geometry, 3));
  } else if (primitive === 'lines') {
    data.getLines().setData(cellList(geometry, 2));
  } else {
    data.getVerts().setData(cellList(geometry, 1));
  }
  if (normals) {
    const array = { name: 'normals', values: normals, numberOfComponents: 3 };
    data.getPointData().setNormals(vtkDataArray.newInstance(array));
  }
  if (levels) {
    data.getPointData().addArray(vtkDataArray.newInstance({ name: 'level', values: levels }));
  }
  return data;
}

function newSlot(renderer: vtkRenderer): Slot {
  const mapper = vtkMapper.newInstance({ scalarVisibility: false });
  const actor = vtkActor.newInstance();
  actor.setMapper(mapper);
  // Blending in the layers' own order is cheaper than vtk.js's translucent pass, and antialiased.
  actor.setForceOpaque(true);
  renderer.addActor(actor);
  return { actor, mapper };
}

/** What a picture is drawn on. */
interface Ground {
  readonly camera: Camera;
  readonly scheme: Scheme;
  /** Pixels for each of the camera's. */
  readonly ratio: number;
}

function applyStyle({ actor }: Slot, geometry: Geometry, style: Style, ground: Ground): void {
  const { camera, scheme, ratio } = ground;
  const { colours, opacity = 1, width, only, grain = Infinity } = style;
  const shading = geometry.normals ? (style.shading ?? 0) : 0;
  const fade = Math.max(0.12, Math.min(1, (grain / camera.pixelSize - 1) / 12));
  const property = actor.getProperty();
  property.setColor(...channels((scheme === 'dark' ? style.onDark : undefined) ?? colours[0]));
  property.setOpacity(opacity * fade);
  property.setLighting(shading > 0);
  property.setAmbient(1 - shading);
  property.setDiffuse(shading);
  property.setLineWidth(width === undefined ? 1 : width * ratio);
  property.setPointSize((width ?? 1) * ratio);
  property.setBackfaceCulling(only === 'front');
  property.setFrontfaceCulling(only === 'back');
}

function fillSlot(slot: Slot, layer: Layer | undefined, ground: Ground): void {
  const geometry = layer?.geometry;
  const isEmpty = geometry === undefined || (geometry.indices ?? geometry.points).length === 0;
  slot.actor.setVisibility(!isEmpty);
  if (geometry !== slot.geometry) {
    slot.mapper.setInputData(
      isEmpty ? vtkPolyData.newInstance() : polyDataOf(withoutIdlePoints(geometry)),
    );
    slot.geometry = geometry;
  }
  if (layer === undefined || isEmpty) {
    return;
  }
  const replacements = shaderReplacements(geometry, layer.style);
  const shaderKey = JSON.stringify(replacements);
  if (shaderKey !== slot.shaderKey) {
    slot.mapper.setCustomShaderAttributes(geometry.levels ? ['level'] : []);
    slot.mapper.setViewSpecificProperties({ OpenGL: { ShaderReplacements: replacements } });
    slot.shaderKey = shaderKey;
  }
  applyStyle(slot, geometry, layer.style, ground);
}

function addLights(renderer: vtkRenderer): void {
  for (const [x, y, z, intensity] of lights) {
    const light = vtkLight.newInstance({ intensity });
    light.setLightTypeToCameraLight();
    light.setPosition(x, y, z);
    light.setFocalPoint(0, 0, 0);
    renderer.addLight(light);
  }
}

function aim(renderer: vtkRenderer, camera: Camera): void {
  const lens = renderer.getActiveCamera();
  lens.setParallelProjection(true);
  lens.setPosition(...camera.eye);
  lens.setFocalPoint(...plus(camera.eye, camera.back, -camera.depth / 2));
  lens.setViewUp(...camera.up);
  lens.setParallelScale((camera.pixelSize * camera.height) / 2);
  lens.setClippingRange(camera.depth / 1000, camera.depth);
}

/** Undefined where there is no WebGL 2. A canvas serves one scene only. */
export function openScene(canvas: HTMLCanvasElement): Scene | undefined {
  const context = canvas.getContext('webgl2', { antialias: true });
  if (context === null) {
    return undefined;
  }
  const renderer = vtkRenderer.newInstance();
  renderer.setBackground(0, 0, 0, 0);
  const renderWindow = vtkRenderWindow.newInstance();
  const view = vtkOpenGLRenderWindow.newInstance({ canvas });
  renderWindow.addRenderer(renderer);
  renderWindow.addView(view);
  addLights(renderer);
  const slots: Slot[] = [];

  function render(layers: readonly Layer[], ground: Ground): void {
    const { camera, ratio } = ground;
    while (slots.length < layers.length) {
      slots.push(newSlot(renderer));
    }
    slots.forEach((slot, index) => fillSlot(slot, layers[index], ground));
    aim(renderer, camera);
    const pixels = (length: number): number => Math.max(1, Math.round(length * ratio));
    view.setSize(pixels(camera.width), pixels(camera.height));
    renderWindow.render();
  }

  return {
    draw: (layers, camera, scheme) => render(layers, { camera, scheme, ratio: devicePixelRatio }),
    capture(layers, camera, ratio) {
      render(layers, { camera, scheme: 'light', ratio });
      const copy = document.createElement('canvas');
      copy.width = canvas.width;
      copy.height = canvas.height;
      copy.getContext('2d')?.drawImage(canvas, 0, 0);
      return copy;
    },
    dispose() {
      renderWindow.removeView(view);
      view.delete();
      renderWindow.delete();
      // This frees every buffer at once. A page gets only a few contexts, so it cannot wait.
      if (!context.isContextLost()) {
        context.getExtension('WEBGL_lose_context')?.loseContext();
      }
    },
  };
}
