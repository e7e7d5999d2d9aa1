/** Matches a name that has one of these words in it, as "utm_x" has "x". */
const word = (words: string): RegExp => new RegExp(`(^|[^a-z])(${words})($|[^a-z])`, 'i');

export const LONGITUDE = word('lon|long|lng|longitude');
export const LATITUDE = word('lat|latitude');
export const EASTING = word('x|e|east|eastings?|rechtswert');
export const NORTHING = word('y|n|north|northings?|hochwert');
export const HEIGHT = word(
  'z|h|elev\\w*|heights?|depths?|bathy\\w*|topo\\w*|alt|altitude|bed|level|dem|rose|band1',
);
