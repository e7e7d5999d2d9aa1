/** The usual endings of the files that can be imported. A file's content decides what it is. */
export const FILE_EXTENSIONS = {
  surface: ['stl', 'obj', 'ply', 'step', 'stp', 'iges', 'igs'],
  image: ['dcm', 'nii', 'gz', 'hdr', 'nrrd', 'nhdr', 'mha', 'mhd', 'tif', 'tiff', 'png', 'raw'],
  terrain: ['tif', 'tiff', 'asc', 'tt1', 'tt2', 'tt3', 'nc', 'nc4', 'grd', 'xyz', 'csv', 'txt'],
} as const;
