# What each key of a case means, for editors and for docs/case-keys.md. Run "npm run reference" after
# a change. A path passes through lists and names without a mark. "(word)" picks a variant by its first
# type, and a model's name before a path picks that model; an entry without these serves the rest.
# Defaults that the schema holds are not repeated here.

kerf: The version of the case's format
title: A name for the case
description: Free text
parameters: Named values for use in expressions. They may use each other, in any order

tables: Files of two columns. Each becomes a function of that name in any expression
tables.file: A CSV or text file, relative to the case
tables.columns: The argument's column and the value's, by heading or by number from 1
tables.units: Their units, if the file states none. `1` leaves a column as it is

domain: The box that holds everything, and its base grid
domain.min: The low corner. Two entries make a 2D case, whose results are per metre of depth
domain.max: The high corner
domain.cells: Any count for each axis. Cells need not be cubes
domain.periodic: The axes whose two sides are joined
domain.axisymmetric: In 2D, x is along the axis and y is the radius. Totals and forces are those of the full revolution

geometry: The fluid is what lies in the fluid shapes and in no solid one
geometry.fluid: Shapes that hold fluid. With none, the whole domain does
geometry.solid: Shapes that are taken out of it
geometry.keep: The connected regions to keep, or a point in the one to keep. The others become solid

shape: An entry of `geometry.fluid`, `geometry.solid` or `of`, or a rule's `region`. It is scaled, then rotated, then translated
shape.type: The kind of shape
shape.name: Addresses its walls in boundaries, monitors and refinement rules
shape.scale: About the origin, by one factor or one for each axis. A negative factor mirrors
shape.rotate: A turn, counter-clockwise
shape.rotate.degrees: The angle
shape.rotate.axis: Its axis, by default z
shape.rotate.about: A point on that axis, by default the origin
shape.translate: A vector. With `t` in it, the shape moves
shape.center: The centre
shape.radius: The radius
shape.from: One end of the axis
shape.to: The other end
shape.file: The file or folder, relative to the case
shape.section: In 2D, the plane to cut in
shape.section.axis: The axis across it
shape.section.at: Its place on that axis, by default the middle
shape(sphere): In 2D, a disc
shape(ellipsoid): In 2D, an ellipse
shape(ellipsoid).radii: One for each axis
shape(box): In 2D, a rectangle
shape(box).min: The low corner
shape(box).max: The high corner
shape(cylinder): In 2D, a strip
shape(cone): In 2D, a trapezium
shape(cone).radii: At `from` and at `to`
shape(halfspace): All that lies behind a plane
shape(halfspace).point: A point of the plane
shape(halfspace).normal: It points out of the shape
shape(polygon): An outline in x and y, which may not cross itself
shape(polygon).points: Three or more `[x, y]`, in either order
shape(polygon).extrude: In 3D, its range in z. By default it has no end
shape(polygon).revolve: In 3D, turns it about the x axis instead
shape(implicit): Where a function is negative
shape(implicit).function: Of x, y and z. It need not be a distance
shape(surface): A CAD part or a triangle mesh
shape(surface).unit: Of the file's numbers, by default m. STEP and IGES state their own
shape(surface).parts: The names of the parts to use, by default all
shape(surface).caps: Lids for open ends
shape(surface).caps.name: The boundary that the lid becomes
shape(surface).caps.near: It closes the opening nearest to this point
shape(image): A scan or a stack of slices, cut at a threshold
shape(image).spacing: The size of a voxel, as one length or one for each axis. It replaces the file's
shape(image).unit: In place of `spacing`, the unit of the file's own numbers if it states none
shape(image).series: The series to use, if a DICOM folder holds several
shape(image).size: For raw data, the voxels along each axis
shape(image).dataType: For raw data
shape(image).byteOrder: For raw data, by default `little`
shape(image).headerBytes: For raw data, the bytes to skip
shape(image).threshold: The value at the surface. `kerf inspect` suggests one
shape(image).inside: The side of the threshold on which the shape lies
shape(image).crop: The voxels to use, counted from 0
shape(image).crop.min: The first
shape(image).crop.max: One beyond the last
shape(image).smooth: The standard deviation of a Gaussian blur, as a length of up to 20 voxels
shape(image).keep: Keeps one part that is joined through the faces of voxels, the largest or that of a voxel `[i, j, k]`
shape(terrain): The ground below a map of heights
shape(terrain).positive: Whether the file has heights or depths. By default as it states, or else up
shape(terrain).unit: Of the heights, if the file states none. Without a coordinate system, of x and y too
shape(terrain).crs: The file's system, as `EPSG:n`, WKT or a PROJ string. If the file states longitude and latitude, the system to project them into
shape(terrain).variable: The NetCDF variable, where that is not clear
shape(terrain).columns: Those of x, y and the height, by heading or number
shape(terrain).noData: A value that stands for a gap, if the file does not say so
shape(terrain).datum: The height, positive up, that becomes z = 0
shape(terrain).origin: The point that becomes (0, 0), as longitude and latitude or in a projected file's own coordinates
shape(terrain).crop: The part to use, in the file's own coordinates
shape(terrain).crop.min: Its low corner
shape(terrain).crop.max: Its high corner
shape(terrain).gaps: The z to give gaps. By default they are filled smoothly from the heights round them
shape(terrain).smooth: The standard deviation of a Gaussian blur, as a length
shape(terrain).transect: In 2D, the line to cut along, with x the distance on it. By default, west to east through the middle
shape(terrain).transect.from: Its start, in the file's own coordinates
shape(terrain).transect.to: Its end
shape(union): A combination of shapes. A difference is the first less the others
shape(union).of: The shapes

physics: The equations and their coefficients. A case that is only meshed needs none
physics.model: Chooses the equations, and with them the fields and the keys of `initial` and `boundaries`
physics(compressible): An ideal gas
physics(compressible).gas: A named gas, which is viscous and whose properties follow the temperature, or constants
physics(compressible).gas.gamma: The ratio of the specific heats
physics(compressible).gas.cv: The specific heat at constant volume, in J/(kg K)
physics(compressible).gas.viscosity: Dynamic, in Pa s
physics(compressible).gas.conductivity: In W/(m K)
physics(compressible).heating: In W/m³, of position and time
physics(compressible).passageWidth: The length in the Knudsen number, of which a run warns. By default the hydraulic diameter
physics(incompressible): A liquid, or a slow gas
physics(incompressible).viscosity: Kinematic, in m²/s. 0 is inviscid
physics(incompressible).density: In kg/m³. By default 1, or 1027 with `seawater`
physics(incompressible).gravity: A vector in m/s². By default none, or 9.81 downwards with `seawater`
physics(incompressible).acceleration: A body force for each unit of mass, of position and time
physics(incompressible).coriolis: f, in 1/s. It turns x and y
physics(incompressible).scalars: Quantities that the flow carries
physics(incompressible).scalars.diffusivity: In m²/s
physics(incompressible).scalars.source: The gain each second, of position, time and the scalars
physics(incompressible).scalars.releases: Places where it is let in
physics(incompressible).scalars.releases.at: The point
physics(incompressible).scalars.releases.rate: The amount each second, which may depend on `t`
physics(incompressible).scalars.releases.radius: It is spread over the fluid within this, by default 1.25 cells of the base grid
physics(incompressible).seawater: Makes the density follow the scalars named `temperature` and `salinity`
physics(incompressible).seawater.equation: EOS-80 at the pressure of the surface, or `density` × (1 − α ΔT + β ΔS)
physics(incompressible).seawater.temperature: In K. It stands for a scalar that is absent or has no initial value, and ΔT is taken from it
physics(incompressible).seawater.salinity: The same for the salinity and ΔS
physics(incompressible).seawater.thermalExpansion: α, by default 1.67e-4 /K
physics(incompressible).seawater.halineContraction: β, by default 7.6e-4
physics(incompressible).latitude: In degrees, in place of `coriolis`
physics(incompressible).eddyViscosity: Is added to `viscosity`
physics(incompressible).eddyViscosity.horizontal: In m²/s
physics(incompressible).eddyViscosity.vertical: In m²/s
physics(incompressible).eddyDiffusivity: Is added to every scalar's `diffusivity`
physics(incompressible).eddyDiffusivity.horizontal: In m²/s
physics(incompressible).eddyDiffusivity.vertical: In m²/s
physics(incompressible).smagorinsky: The constant of an eddy viscosity and diffusivity that follow the strain rate, usually 0.1 to 0.2
physics(heat): dT/dt = div(diffusivity grad T) + source
physics(heat).diffusivity: In m²/s, of position and time
physics(heat).source: In K/s, of position and time
physics(poisson): div(coefficient grad phi) − reaction phi = source
physics(poisson).coefficient: Of position
physics(poisson).reaction: Of position
physics(poisson).source: Of position

initial: The state at the start, as expressions of position
initial.velocity: A vector in m/s, by default zero
initial.pressure: In Pa
initial.temperature: In K
initial.phi: A first guess
initial.SCALAR: Its value, by default 0
compressible initial.density: In kg/m³. Give two of density, pressure and temperature
incompressible initial.density: In kg/m³. Giving it makes the density variable

boundaries: Conditions by the name of a side (`xmin` … `zmax`), of a shape, or `default`. Values may use x, y, z, t and the normal out of the fluid, nx, ny and nz
boundaries.type: The kind of condition
boundaries.velocity: That of a wall that slides along itself
boundaries.pressure: In Pa
boundaries.temperature: In K
boundaries(inflow).velocity: A vector in m/s
compressible boundaries(slip): A wall, without friction or with it. Only a viscous gas can stick
compressible boundaries(slip).temperature: In K, for a viscous gas. Without it the wall is insulated
compressible boundaries(inflow): Give `velocity` and `density` or `temperature` for a subsonic inlet, whose pressure comes from inside. Give `velocity` and two of the three for a supersonic stream, or a far field that lets waves out
compressible boundaries(inflow).massFlow: In place of `velocity`, kg/s or `sccm` spread evenly, which may depend on `t`. It goes with `temperature` alone, that of the supply at rest
compressible boundaries(inflow).density: In kg/m³
compressible boundaries(outflow): The gas beyond is as the gas inside, but for any pressure that is given
boundaries(reservoir): Gas at rest lies beyond. It enters without loss, up to the speed of sound, or gas leaves into it
boundaries(symmetry): A side that mirrors the case. Flows, totals and monitors are those of the whole
boundaries(slip): A wall without friction, or with a given stress
boundaries(slip).drag: Cd, of the stress ρ Cd |u| u
boundaries(slip).wind: A vector in m/s, at a height of 10 m
boundaries(slip).stress: A vector in Pa, added to any wind's. Its part along the wall acts
boundaries(no-slip): A wall that the fluid sticks to
boundaries.SCALAR: Its value on the wall. Without it, none passes
boundaries(inflow): Give `velocity` or `tide` or both, or else `massFlow` or `discharge`
boundaries(inflow).SCALAR: Its value in what enters
boundaries(inflow).density: That of what enters
boundaries(inflow).massFlow: In kg/s, which may depend on `t`
boundaries(inflow).discharge: In m³/s, spread evenly over the wet part. It may depend on `t`
boundaries(inflow).tide: Currents that are added to `velocity`, each as velocity × cos(2πt / period − phase)
boundaries(inflow).tide.constituent: Gives the period
boundaries(inflow).tide.period: In place of `constituent`
boundaries(inflow).tide.velocity: The amplitude, a vector in m/s
boundaries(inflow).tide.phase: In degrees at t = 0
boundaries(outflow): An opening at a given pressure, by default 0
boundaries(outflow).SCALAR: Its value in what flows back in
boundaries(outflow).density: That of what flows back in
boundaries.sponge: On a side of the domain, a layer that absorbs waves
boundaries.sponge.width: Its width
boundaries.sponge.time: Its damping time at the side
boundaries(dirichlet): Sets the field
boundaries(neumann): Sets its derivative along the normal out of the fluid
boundaries(robin): Sets a × the field + b × that derivative
boundaries(robin).a: The field's weight
boundaries(robin).b: The derivative's weight
boundaries.value: What it is set to

refinement: Finer levels, which lie only where a rule asks for them
refinement.levels: How many may lie above the base, up to 20
refinement.ratio: 2, 4 or 8, or a list with one for each level
refinement.every: The base steps between regrids. By default 4, or with subcycling as many as make 16 steps of the finest level
refinement.subcycle: Whether finer levels take shorter steps. By default, for a gas only
refinement.where: Rules, each with one of `walls`, `region`, `when`, `jump`, `vorticity` and `richardson`
refinement.where.walls: Refines within two cells of `all` shapes' walls, or of the named shapes and sides
refinement.where.region: Refines the cells that this shape overlaps
refinement.where.when: Refines where this expression of position, time and the fields is not zero
refinement.where.jump: Refines where this field, or scalar, differs from a neighbour's
refinement.where.above: The share of the field's range that counts as a jump
refinement.where.vorticity: Refines where the vorticity is above this share of its largest size
refinement.where.richardson: Refines where a field's estimated error, over its largest size, is above this
refinement.where.levels: The finest level that the rule asks for, by default the finest of all

time: How long a run goes on, and its steps. A Poisson case needs none
time.end: When the run ends
time.cfl: The Courant number, up to 1 and by default 0.8. A gas's is summed over the axes. For heat it is 1 by default, and scales the step
time.step: A fixed step instead
time.maxSteps: Stops the run after this many steps
time.steady: Stops the run once the largest change in a second, over the field's size, is below this

numerics: The choices within a model's method
numerics.order: 4 is for `poisson`. It is also the order of the mesh's moments
numerics.limiter: Of slopes. Having none is more accurate in a smooth flow
numerics.tolerance: Of linear solves. It bounds the largest residual, weighted by volume fraction, over that of a zero guess

exact: An expression of position and time for any of the model's fields. The summary then has that field's error at the end
exact.density: In kg/m³
exact.u: The velocity along x
exact.v: The velocity along y
exact.w: The velocity along z, in 3D
exact.pressure: In Pa
exact.temperature: In K
exact.phi: The solution of a Poisson case
exact.SCALAR: Its value

monitors: A list of what to measure as a run goes on
monitors.name: Heads its columns and names its files
monitors.type: The kind of monitor
monitors.from: The line's start
monitors.to: Its end
monitors.points: How many are sampled
monitors(probe): Every field at a point
monitors(probe).at: The point, which may lie on a wall
monitors(force): The force of the fluid on a boundary, from the absolute pressure and with any momentum carried out; or what leaves through it. Both are means over the step
monitors(force).on: A side, a shape's name or `default`
monitors(integral): One value over the fluid
monitors(integral).of: An expression of position, time and the fields
monitors(line): A table at each frame, of the points that are in the fluid
monitors(profile): A gas's peak, plateau and ramps along a line
monitors(profile).levels: The shares of its height at a ramp's foot and top, by default 0.1 and 0.9
monitors(core): A gas's flatness and roundness on a disc
monitors(core).at: The disc's centre
monitors(core).radius: Its radius
monitors(core).axis: The axis across it
monitors(mooring): Each field's mean over the depth, and at each frame its profile
monitors(mooring).at: '`[x, y]`, or `[x]` in 2D'
monitors(transect): The transport through an upright sheet, positive to the right of its way, and at each frame the fields on it
monitors(transect).from: Its start, as `[x, y]`
monitors(depth-average): At each frame, the depth and each field's mean in each column of the base grid

output: Frames and checkpoints
output.every: The simulated time between frames. Steps are shortened to meet it, unless they are fixed
output.checkpointEvery: The simulated time between checkpoints
output.fields: Derived fields to add to the frames
output.frames: Whether to write any. If so, the first and the last are always written
output.precision: Single precision halves a frame's size
