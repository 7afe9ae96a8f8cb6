name: fish market
products: [fish, ice]
speed: 40
depots:
  - { id: market, x: 0, y: 0 }
vehicles:
  - { id: van, compartments: { fish: 450, ice: 220 } }
customers:
  - { id: c1, x: 7, y: 0, demand: { fish: 20, ice: 10 }, serviceTime: 10, data: { value: 100 } }
  - { id: c2, x: 8, y: 1, demand: { fish: 57, ice: 23 }, serviceTime: 10 }
  - { id: c3, x: 1, y: -12, demand: { fish: 94, ice: 36 }, serviceTime: 10 }
  - { id: c4, x: 9, y: 11, demand: { fish: 41, ice: 49 }, serviceTime: 10, data: { value: 310 } }
  - { id: c5, x: -15, y: -3, demand: { fish: 78, ice: 22 }, serviceTime: 10, data: { due: 30 } }
  - { id: c6, x: 14, y: -9, demand: { fish: 25, ice: 35 }, serviceTime: 10, data: { due: 20 } }
  - { id: c7, x: -5, y: 18, demand: { fish: 62, ice: 48 }, serviceTime: 10, data: { value: 120 } }
  - { id: c8, x: -9, y: -18, demand: { fish: 99, ice: 21 }, serviceTime: 10 }
  - { id: c9, x: 20, y: 7, demand: { fish: 46, ice: 34 }, serviceTime: 10 }
  - { id: c10, x: -20, y: 8, demand: { fish: 83, ice: 47 }, serviceTime: 10, data: { value: 330 } }
  - { id: c11, x: 10, y: -21, demand: { fish: 30, ice: 20 }, serviceTime: 10 }
  - { id: c12, x: 7, y: 23, demand: { fish: 67, ice: 33 }, serviceTime: 10 }
  - {
      id: c13,
      x: -22,
      y: -13,
      demand: { fish: 104, ice: 46 },
      serviceTime: 10,
      data: { value: 140 },
    }
  - { id: c14, x: 26, y: -6, demand: { fish: 51, ice: 19 }, serviceTime: 10 }
  - { id: c15, x: -16, y: 22, demand: { fish: 88, ice: 32 }, serviceTime: 10 }
  - { id: c16, x: -4, y: -28, demand: { fish: 35, ice: 45 }, serviceTime: 10, data: { value: 350 } }
  - { id: c17, x: 22, y: 19, demand: { fish: 72, ice: 18 }, serviceTime: 10 }
  - { id: c18, x: -30, y: 1, demand: { fish: 109, ice: 31 }, serviceTime: 10 }
  - { id: c19, x: 22, y: -22, demand: { fish: 56, ice: 44 }, serviceTime: 10, data: { value: 160 } }
  - { id: c20, x: -1, y: 31, demand: { fish: 93, ice: 17 }, serviceTime: 10 }
  - { id: c21, x: -21, y: -25, demand: { fish: 40, ice: 30 }, serviceTime: 10 }
  - { id: c22, x: 33, y: 4, demand: { fish: 77, ice: 43 }, serviceTime: 10, data: { value: 370 } }
  - { id: c23, x: -28, y: 19, demand: { fish: 24, ice: 16 }, serviceTime: 10 }
  - { id: c24, x: 8, y: -33, demand: { fish: 61, ice: 29 }, serviceTime: 10 }
  - { id: c25, x: 17, y: 30, demand: { fish: 98, ice: 42 }, serviceTime: 10, data: { value: 180 } }
  - { id: c26, x: -34, y: -11, demand: { fish: 45, ice: 15 }, serviceTime: 10 }
  - { id: c27, x: 33, y: -15, demand: { fish: 82, ice: 28 }, serviceTime: 10 }
  - { id: c28, x: -14, y: 34, demand: { fish: 29, ice: 41 }, serviceTime: 10, data: { value: 390 } }
  - { id: c29, x: -13, y: -35, demand: { fish: 66, ice: 14 }, serviceTime: 10 }
  - { id: c30, x: 34, y: 18, demand: { fish: 103, ice: 27 }, serviceTime: 10 }
