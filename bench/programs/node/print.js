const count = Number(process.argv[2])

for (let n = 0; n < count; n++) console.log(`this is line number ${n}`)
