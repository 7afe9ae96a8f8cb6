/** The most that a problem or a file may hold. Input past a limit is refused before it is read. */
export const LIMITS = Object.freeze({
  customers: 200_000,
  depots: 1_000,
  products: 64,
  vehicleTypes: 1_000,
  /** Of one type. */
  vehicles: 1_000_000,
  /** Per vehicle. */
  layouts: 64,
  /** Per vehicle. */
  trips: 1_000,
  /** Per vehicle. */
  breaks: 10,
  /** Per customer. */
  windows: 100,
  /** Skills of one vehicle or customer, and measures of space. */
  words: 1_000,
  profiles: 1_000,
  /** Per profile: one every five minutes for two days. */
  periods: 576,
  /** Rows of a distance, duration or congestion matrix. */
  matrixPlaces: 5_000,
  /** Characters in an id or a name. */
  nameLength: 1_000,
  /** Of any number, so that sums and cubes stay finite. */
  magnitude: 1e15,
  fileBytes: 256 * 2 ** 20,
  yamlBytes: 16 * 2 ** 20,
  /** Of a CSV file, or of a workbook once unpacked. */
  tableBytes: 128 * 2 ** 20,
  /** Of a table; a labelled matrix needs one more than its places. */
  columns: 6_000,
  /** Lists and objects inside one another. */
  nesting: 32,
});
