/** A solid tube along the z axis. */
export interface Tube {
  readonly name: string;
  readonly radii: readonly [inner: number, outer: number];
  readonly heights: readonly [bottom: number, top: number];
}

/** Adds an entity to the file, and returns its reference. */
type Add = (entity: string) => string;

const real = (value: number): string => value.toExponential(15).toUpperCase();

function placement(add: Add, height: number): string {
  const point = add(`CARTESIAN_POINT('',(0.,0.,${real(height)}))`);
  const [axis, reference] = ['0.,0.,1.', '1.,0.,0.'].map((entries) =>
    add(`DIRECTION('',(${entries}))`),
  );
  return add(`AXIS2_PLACEMENT_3D('',${point},${axis},${reference})`);
}

function circleEdge(add: Add, radius: number, height: number): string {
  const vertex = add(
    `VERTEX_POINT('',${add(`CARTESIAN_POINT('',(${real(radius)},0.,${real(height)}))`)})`,
  );
  const circle = add(`CIRCLE('',${placement(add, height)},${real(radius)})`);
  return add(`EDGE_CURVE('',${vertex},${vertex},${circle},.T.)`);
}

/** A face between two circles, of which it runs along the first and against the second. */
function face(add: Add, surface: string, edges: readonly string[], facesOut: boolean): string {
  const bounds = edges.map((edge, index) => {
    const oriented = add(`ORIENTED_EDGE('',*,*,${edge},${index === 0 ? '.T.' : '.F.'})`);
    return add(`FACE_BOUND('',${add(`EDGE_LOOP('',(${oriented}))`)},.T.)`);
  });
  return add(`ADVANCED_FACE('',(${bounds.join()}),${add(surface)},${facesOut ? '.T.' : '.F.'})`);
}

function solid(add: Add, { name, radii, heights }: Tube): string {
  const [inner, outer] = radii.map((radius) =>
    heights.map((height) => circleEdge(add, radius, height)),
  );
  const cylinder = (radius: number): string =>
    `CYLINDRICAL_SURFACE('',${placement(add, heights[0])},${real(radius)})`;
  const plane = (height: number): string => `PLANE('',${placement(add, height)})`;
  const faces = [
    face(add, cylinder(radii[1]), outer, true),
    face(add, cylinder(radii[0]), inner.toReversed(), false),
    face(add, plane(heights[0]), [inner[0], outer[0]], false),
    face(add, plane(heights[1]), [outer[1], inner[1]], true),
  ];
  return add(`MANIFOLD_SOLID_BREP('${name}',${add(`CLOSED_SHELL('',(${faces.join()}))`)})`);
}

function geometricContext(add: Add, unit: 'mm' | 'inch'): string {
  const millimetre = add('(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.))');
  const inch = (): string => {
    const size = add(`LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(25.4),${millimetre})`);
    const exponents = add('DIMENSIONAL_EXPONENTS(1.,0.,0.,0.,0.,0.,0.)');
    return add(`(CONVERSION_BASED_UNIT('INCH',${size})LENGTH_UNIT()NAMED_UNIT(${exponents}))`);
  };
  const units = [
    unit === 'mm' ? millimetre : inch(),
    add('(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.))'),
  ];
  return add(
    `(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNIT_ASSIGNED_CONTEXT((${units.join()}))REPRESENTATION_CONTEXT('',''))`,
  );
}

function addProduct(add: Add, tube: Tube, context: string): void {
  const application = add("APPLICATION_CONTEXT('automotive design')");
  const product = add(
    `PRODUCT('${tube.name}','${tube.name}','',(${add(`PRODUCT_CONTEXT('',${application},'mechanical')`)}))`,
  );
  const formation = add(`PRODUCT_DEFINITION_FORMATION('','',${product})`);
  const stage = add(`PRODUCT_DEFINITION_CONTEXT('part definition',${application},'design')`);
  const definition = add(`PRODUCT_DEFINITION('design','',${formation},${stage})`);
  const shape = add(`ADVANCED_BREP_SHAPE_REPRESENTATION('',(${solid(add, tube)}),${context})`);
  add(
    `SHAPE_DEFINITION_REPRESENTATION(${add(`PRODUCT_DEFINITION_SHAPE('','',${definition})`)},${shape})`,
  );
}

/** A STEP file (AP214) with a part for each tube. */
export function stepOfTubes(tubes: readonly Tube[], unit: 'mm' | 'inch' = 'mm'): string {
  const entities: string[] = [];
  const add: Add = (entity) => `#${entities.push(entity)}`;
  const context = geometricContext(add, unit);
  for (const tube of tubes) addProduct(add, tube, context);
  const statements = [
    'ISO-10303-21',
    'HEADER',
    "FILE_DESCRIPTION((''),'2;1')",
    "FILE_NAME('','',(''),(''),'Kerf','','')",
    "FILE_SCHEMA(('AUTOMOTIVE_DESIGN'))",
    'ENDSEC',
    'DATA',
    ...entities.map((entity, index) => `#${index + 1}=${entity}`),
    'ENDSEC',
    'END-ISO-10303-21',
  ];
  return statements.map((statement) => `${statement};\n`).join('');
}
