/** The version of mcvrp. A test keeps it equal to the package's. */
export const VERSION = '1.1.0';
