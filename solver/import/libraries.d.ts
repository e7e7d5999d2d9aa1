declare module 'occt-import-js' {
  export interface CadNode {
    readonly name: string;
    readonly meshes: readonly number[];
    readonly children: readonly CadNode[];
  }

  export interface CadMesh {
    readonly name: string;
    readonly brep_faces: readonly { readonly first: number; readonly last: number }[];
    readonly attributes: { readonly position: { readonly array: readonly number[] } };
    readonly index: { readonly array: readonly number[] };
  }

  export type CadResult =
    | { readonly success: false }
    | { readonly success: true; readonly root: CadNode; readonly meshes: readonly CadMesh[] };

  export default function start(output: {
    print: (line: string) => void;
    printErr: (line: string) => void;
  }): Promise<{ ReadFile(format: string, bytes: Uint8Array, options: object): CadResult }>;
}
