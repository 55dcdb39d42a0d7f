package pagetrace.internal.workloads;

import java.util.Arrays;
import java.util.Random;

/** The same simulation on an array of objects and on parallel arrays. A step uses two of six properties. */
final class Particles {
    private static final int STEPS = 20;

    private static final class Particle {
        double position;
        final double velocity;
        final double mass;
        final double charge;
        final double radius;
        final double spin;

        Particle(Random random) {
            position = random.nextDouble();
            velocity = random.nextDouble();
            mass = random.nextDouble();
            charge = random.nextDouble();
            radius = random.nextDouble();
            spin = random.nextDouble();
        }
    }

    private Particles() {}

    static String asObjects(int size, Random random) {
        Particle[] particles = new Particle[size];
        Arrays.setAll(particles, unused -> new Particle(random));
        for (int step = 0; step < STEPS; step++) {
            for (Particle particle : particles) {
                particle.position += particle.velocity;
            }
        }
        double checksum = 0;
        for (Particle particle : particles) {
            checksum += particle.position * particle.mass + particle.charge * particle.radius + particle.spin;
        }
        return summary(size, checksum);
    }

    static String asArrays(int size, Random random) {
        double[] position = new double[size];
        double[] velocity = new double[size];
        double[] mass = new double[size];
        double[] charge = new double[size];
        double[] radius = new double[size];
        double[] spin = new double[size];
        double[][] properties = {position, velocity, mass, charge, radius, spin};
        for (int i = 0; i < size; i++) {
            for (double[] property : properties) {
                property[i] = random.nextDouble();
            }
        }
        for (int step = 0; step < STEPS; step++) {
            for (int i = 0; i < size; i++) {
                position[i] += velocity[i];
            }
        }
        double checksum = 0;
        for (int i = 0; i < size; i++) {
            checksum += position[i] * mass[i] + charge[i] * radius[i] + spin[i];
        }
        return summary(size, checksum);
    }

    private static String summary(int size, double checksum) {
        return size + " particles, checksum " + Double.doubleToLongBits(checksum);
    }
}
