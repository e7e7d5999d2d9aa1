/** Every DICOM attribute that is read. None of them holds a name, a date or free text. */
export const TAGS = {
  transferSyntax: 'x00020010',
  sopClass: 'x00080016',
  modality: 'x00080060',
  sliceThickness: 'x00180050',
  echoNumber: 'x00180086',
  spacingBetweenSlices: 'x00180088',
  imagerPixelSpacing: 'x00181164',
  seriesUid: 'x0020000e',
  seriesNumber: 'x00200011',
  acquisitionNumber: 'x00200012',
  instanceNumber: 'x00200013',
  position: 'x00200032',
  orientation: 'x00200037',
  temporalPosition: 'x00200100',
  planePosition: 'x00209113',
  planeOrientation: 'x00209116',
  samplesPerPixel: 'x00280002',
  photometric: 'x00280004',
  frameCount: 'x00280008',
  rows: 'x00280010',
  columns: 'x00280011',
  pixelSpacing: 'x00280030',
  bitsAllocated: 'x00280100',
  bitsStored: 'x00280101',
  highBit: 'x00280102',
  pixelRepresentation: 'x00280103',
  intercept: 'x00281052',
  slope: 'x00281053',
  pixelMeasures: 'x00289110',
  valueTransformation: 'x00289145',
  sharedGroups: 'x52009229',
  perFrameGroups: 'x52009230',
  pixelData: 'x7fe00010',
} as const;

export const SYNTAXES = {
  implicit: '1.2.840.10008.1.2',
  explicit: '1.2.840.10008.1.2.1',
  bigEndian: '1.2.840.10008.1.2.2',
} as const;

export const PREAMBLE_BYTES = 128;
