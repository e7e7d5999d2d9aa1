import vtkPolyData from '@kitware/vtk.js/Common/DataModel/PolyData';
import vtkActor from '@kitware/vtk.js/Rendering/Core/Actor';
import vtkMapper from '@kitware/vtk.js/Rendering/Core/Mapper';
import { rgbOf } from '../shell/palette.ts';

/** Triangles or segments that share no corners. */
export function polyDataOf(corners: Float32Array, cornersEach: 2 | 3): vtkPolyData {
  const count = corners.length / 3;
  const cells = new Uint32Array(count + count / cornersEach);
  for (let corner = 0, place = 0; corner < count; corner++) {
    if (corner % cornersEach === 0) cells[place++] = cornersEach;
    cells[place++] = corner;
  }
  const data = vtkPolyData.newInstance();
  data.getPoints().setData(corners, 3);
  (cornersEach === 2 ? data.getLines() : data.getPolys()).setData(cells);
  return data;
}

export function mapperOf(data: vtkPolyData): vtkMapper {
  const mapper = vtkMapper.newInstance({ scalarVisibility: false });
  mapper.setInputData(data);
  return mapper;
}

export function actorOf(mapper: vtkMapper): vtkActor {
  const actor = vtkActor.newInstance();
  actor.setMapper(mapper);
  return actor;
}

/** Replaces a marked place in a mapper's fragment shader, after vtk.js has written its own part. */
export function extendShader(mapper: vtkMapper, marker: string, code: string): void {
  const ShaderReplacements = [
    {
      shaderType: 'Fragment',
      originalValue: marker,
      replacementValue: `${marker}\n${code}`,
      replaceFirst: true,
    },
  ];
  mapper.setViewSpecificProperties({ OpenGL: { ShaderReplacements } });
}

export function linesActor(ends: Float32Array, colour: string, width = 1): vtkActor {
  const actor = actorOf(mapperOf(polyDataOf(ends, 2)));
  actor.getProperty().set({ lighting: false, lineWidth: width });
  actor.getProperty().setColor(...rgbOf(colour));
  return actor;
}
