// The general Kalman step, written once. Each filter is a model on top of it.
#pragma once

// With matrices this small and of odd size, packets only stall on the scalars that were just stored: a step takes
// twice as long with them. Every file must see the same Eigen, so it comes through this header alone.
#ifdef EIGEN_CORE_H
#error "Include core/filter/kalman.h before Eigen"
#endif
#define EIGEN_DONT_VECTORIZE
#include <Eigen/Core>
#include <Eigen/LU>

namespace dynoaid::kalman {

template <int Rows, int Columns = Rows>
using Matrix = Eigen::Matrix<double, Rows, Columns>;
template <int Rows>
using Vector = Eigen::Matrix<double, Rows, 1>;

/// What a filter believes of its N states: their mean and covariance.
template <int N>
struct Belief {
    Vector<N> x = Vector<N>::Zero();
    Matrix<N> p = Matrix<N>::Zero();
};

/// How M measurements were weighed.
template <int N, int M>
struct Correction {
    Vector<M> innovation;
    Matrix<M> innovationCovariance;
    Matrix<N, M> gain;
};

/// Evaluates only the upper triangle and mirrors it, which halves the work and leaves no room for asymmetry.
/// `value` must not refer to `p`.
template <int N, typename Expression>
void setSymmetric(Matrix<N>& p, const Expression& value) {
#pragma GCC unroll 8
    for (int i = 0; i < N; ++i) {
#pragma GCC unroll 8
        for (int j = i; j < N; ++j)
            p(i, j) = p(j, i) = value.coeff(i, j);
    }
}

/// For an extended filter: `next` is f(x, u), and `a` is the Jacobian of f at the old state.
template <int N>
void predictExtended(Belief<N>& belief, const Vector<N>& next, const Matrix<N>& a, const Matrix<N>& q) {
    const Matrix<N> ap = a.lazyProduct(belief.p);
    belief.x = next;
    setSymmetric<N>(belief.p, ap.lazyProduct(a.transpose()) + q);
}

/// x = A x, P = A P A' + Q.
template <int N>
void predict(Belief<N>& belief, const Matrix<N>& a, const Matrix<N>& q) {
    predictExtended<N>(belief, a.lazyProduct(belief.x), a, q);
}

/// x = A x + B u, P = A P A' + Q.
template <int N, int U>
void predict(Belief<N>& belief, const Matrix<N>& a, const Matrix<N, U>& b, const Vector<U>& u, const Matrix<N>& q) {
    predictExtended<N>(belief, a.lazyProduct(belief.x) + b.lazyProduct(u), a, q);
}

/// As `predict`, where only the first M states move and the others are parameters. `a` is the first M rows of A.
/// The caller adds Q, which is mostly zeros.
template <int N, int M>
void predictLeading(Belief<N>& belief, const Matrix<M, N>& a) {
    const Vector<M> next = a.lazyProduct(belief.x);
    const Matrix<N, M> pa = belief.p.lazyProduct(a.transpose());
    belief.x.template head<M>() = next;
    belief.p.template topLeftCorner<M, M>() = a.lazyProduct(pa);
    belief.p.template bottomLeftCorner<N - M, M>() = pa.template bottomRows<N - M>();
    belief.p.template topRightCorner<M, N - M>() = pa.template bottomRows<N - M>().transpose();
}

/// The correction itself. `timesHt(m)` is m H', so that an H which only picks a state costs nothing.
template <int N, int M, typename TimesHt>
Correction<N, M> correctWith(Belief<N>& belief, const Vector<M>& innovation, const TimesHt& timesHt,
                             const Matrix<M>& r) {
    const Matrix<N, M> ph = timesHt(belief.p);
    const Matrix<M> s = timesHt(ph.transpose()) + r;
    const Matrix<N, M> k = ph.lazyProduct(s.inverse().eval());
    belief.x += k.lazyProduct(innovation);

    // The Joseph form, (I - K H) P (I - K H)' + K R K', which unlike (I - K H) P stays positive when K is rounded.
    // Each factor is applied in turn, which takes N^2 M operations instead of N^3.
    const Matrix<N> left = belief.p - k.lazyProduct(ph.transpose());
    const Matrix<N, M> right = k.lazyProduct(r) - timesHt(left);
    setSymmetric<N>(belief.p, left + right.lazyProduct(k.transpose()));
    return {innovation, s, k};
}

/// For an extended filter: `innovation` is z - h(x), and `h` is the Jacobian of h.
template <int N, int M>
Correction<N, M> correctExtended(Belief<N>& belief, const Vector<M>& innovation, const Matrix<M, N>& h,
                                 const Matrix<M>& r) {
    return correctWith<N, M>(
        belief, innovation, [&](const auto& m) { return m.lazyProduct(h.transpose()).eval(); }, r);
}

/// With H = [1 0 ...].
template <int N>
Correction<N, 1> correctFirst(Belief<N>& belief, double z, double r) {
    return correctWith<N, 1>(
        belief, Vector<1>(z - belief.x(0)), [](const auto& m) { return m.col(0).eval(); }, Matrix<1>(r));
}

/// K = P H' (H P H' + R)^-1, x = x + K (z - H x).
template <int N, int M>
Correction<N, M> correct(Belief<N>& belief, const Vector<M>& z, const Matrix<M, N>& h, const Matrix<M>& r) {
    return correctExtended<N, M>(belief, z - h.lazyProduct(belief.x), h, r);
}

} // namespace dynoaid::kalman
