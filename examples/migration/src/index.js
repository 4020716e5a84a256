import("./cart").then(({ total }) => console.log(total([3, 4])));
