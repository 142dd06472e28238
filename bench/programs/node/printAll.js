const count = Number(process.argv[2])

for (let id = 1; id <= count; id++) console.log(JSON.stringify({ id, name: `service-${id}`, healthy: id % 7 > 0 }))
